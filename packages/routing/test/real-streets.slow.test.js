// Routes on real extracts, judged by a checker that has its own decoder and its own rules for a car.
import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { costTable, planRoute, readOsm, roadsFromGeoJSON } from '@nnchain/routing';
import { expect, test } from 'vitest';
import { dataPath, describeWithData, readData } from '../../../test-support/data.js';
import { metres, pairs, placeOf, plainRouter, project } from './plain-router.js';

function varints(bytes) {
  let at = 0;
  const next = () => {
    let value = 0;
    for (let scale = 1, byte = 128; byte > 127; scale *= 128)
      value += ((byte = bytes[at++]) & 127) * scale;
    return value;
  };
  return {
    next,
    take: (length) => bytes.subarray(at, (at += length)),
    isDone: () => at >= bytes.length,
  };
}

function fields(bytes) {
  const found = Array.from({ length: 40 }, () => []);
  for (const input = varints(bytes); !input.isDone();) {
    const key = input.next();
    found[key >> 3].push(key & 2 ? input.take(input.next()) : input.next());
  }
  return found;
}

function packed([bytes = []], areDeltas) {
  const values = [];
  for (const input = varints(bytes); !input.isDone();) values.push(input.next());
  let sum = 0;
  return areDeltas
    ? values.map((value) => (sum += value % 2 ? -(value + 1) / 2 : value / 2))
    : values;
}

function decodePbf(file) {
  const [nodes, ways, relations] = [new Map(), [], []];
  for (let at = 0; at < file.length;) {
    const header = fields(file.subarray(at + 4, (at += 4 + file.readUInt32BE(at))));
    const blob = fields(file.subarray(at, (at += header[3][0])));
    if (String(header[1]) !== 'OSMData') continue;
    const block = fields(inflateSync(blob[3][0]));
    const text = fields(block[1][0])[1].map(String);
    const tagsOf = (item) =>
      Object.fromEntries(packed(item[2]).map((key, i) => [text[key], text[packed(item[3])[i]]]));
    for (const group of block[2].map(fields)) {
      for (const dense of group[2].map(fields)) {
        const [ids, lats, lons] = [1, 8, 9].map((field) => packed(dense[field], true));
        const words = packed(dense[10]).reverse();
        ids.forEach((id, i) => {
          const tags = {};
          for (let key; (key = words.pop());) tags[text[key]] = text[words.pop()];
          nodes.set(id, { at: [lons[i] / 1e7, lats[i] / 1e7], tags });
        });
      }
      for (const way of group[3].map(fields))
        ways.push({ id: way[1][0], refs: packed(way[8], true), tags: tagsOf(way) });
      for (const item of group[4].map(fields)) {
        const ids = packed(item[9], true);
        const members = packed(item[8]).map((role, i) => [text[role], ids[i]]);
        relations.push({ ...Object.fromEntries(members), tags: tagsOf(item) });
      }
    }
  }
  return { nodes, ways, relations };
}

function decodeXml(text) {
  const tagsOf = (body = '') =>
    Object.fromEntries([...body.matchAll(/k="(.*?)" v="(.*?)"/g)].map(([, k, v]) => [k, v]));
  const elements = (name) =>
    [...text.matchAll(new RegExp(`<${name} ([^>]*?)(?:/>|>(.*?)</${name}>)`, 'gs'))].map(
      ([, head, body]) => ({
        ...Object.fromEntries(
          [...head.matchAll(/(\w+)="(.*?)"/g)].map(([, key, value]) => [key, +value]),
        ),
        body,
        tags: tagsOf(body),
      }),
    );
  return {
    nodes: new Map(
      elements('node').map(({ id, lon, lat, tags }) => [id, { at: [lon, lat], tags }]),
    ),
    ways: elements('way').map((way) => ({
      ...way,
      refs: [...way.body.matchAll(/ref="(\d+)"/g)].map(([, ref]) => +ref),
    })),
    relations: elements('relation').map(({ body, tags }) => ({
      ...Object.fromEntries(
        [...body.matchAll(/ref="(\d+)" role="(\w+)"/g)].map(([, ref, role]) => [role, +ref]),
      ),
      tags,
    })),
  };
}

function carRules({ nodes, ways, relations }) {
  const accessOf = (tags) => tags.motorcar ?? tags.motor_vehicle ?? tags.vehicle ?? tags.access;
  const isLocal = (tags) => /^(destination|delivery|customers)$/.test(accessOf(tags));
  const isOpen = (tags) =>
    isLocal(tags) || /^(yes|permissive|designated)$/.test(accessOf(tags) ?? 'yes');
  const isPrivateGate = (id) =>
    nodes.get(id).tags.barrier && accessOf(nodes.get(id).tags) === 'private';
  const ROAD =
    /^((motorway|trunk|primary|secondary|tertiary)(_link)?|unclassified|residential|living_street|service)$/;
  const arcs = ways
    .filter(
      ({ tags }) =>
        (ROAD.test(tags.highway) || (tags.highway === 'track' && accessOf(tags))) &&
        isOpen(tags) &&
        tags.area !== 'yes',
    )
    .flatMap(({ id: way, refs, tags }) => {
      const oneway = tags.oneway ?? (/roundabout|circular/.test(tags.junction) ? 'yes' : 'no');
      return refs.slice(1).flatMap((b, i) => {
        const a = refs[i];
        if (!nodes.has(a) || !nodes.has(b) || isPrivateGate(a) || isPrivateGate(b)) return [];
        const arc = {
          way,
          isLocal: isLocal(tags),
          length: metres(nodes.get(a).at, nodes.get(b).at),
        };
        return [
          /yes|no/.test(oneway) && { ...arc, from: a, to: b },
          /-1|no/.test(oneway) && { ...arc, from: b, to: a },
        ].filter(Boolean);
      });
    });
  const isLegal = ([last], arc) => {
    const { tags } = nodes.get(last.to);
    const isPassable = /gate$|toll|border|entrance|height/.test(tags.barrier) || accessOf(tags);
    if (tags.barrier && !(isPassable && isOpen(tags))) return arc.to === last.from;
    return relations.every(({ from, via, to, tags: { restriction, except } }) => {
      if (from !== last.way || via !== last.to || !restriction || /motorcar/.test(except))
        return true;
      return restriction.startsWith('only') === (arc.way === to);
    });
  };
  return { arcs, router: plainRouter(arcs, isLegal), positionOf: (id) => nodes.get(id).at };
}

function addresses(city, count) {
  const [header, ...rows] = readData(`osm/${city}-addresses.csv`)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const columns = ['lon', 'lat'].map((name) => header.indexOf(name) - header.length);
  return rows
    .filter((_, at) => at % Math.ceil(rows.length / count) === 0)
    .map((row) => columns.map((column) => +row.at(column)));
}

describeWithData('real streets', () => {
  test.each(['helsinki.osm.pbf', 'monaco.osm.pbf', 'west-oakland.osm'])(
    '%s: every move is legal, and costs are the least',
    (name) => {
      const bytes = readFileSync(dataPath(`osm/${name}`));
      const isPbf = name.endsWith('pbf');
      const { arcs, router, positionOf } = carRules(
        isPbf ? decodePbf(bytes) : decodeXml(bytes.toString()),
      );
      const anywhere = isPbf
        ? addresses(name.split('.')[0], 45)
        : arcs
            .filter((_, at) => at % 9 === 0)
            .map(({ from }) => positionOf(from).map((value) => value + 1e-4));
      const inZones = arcs
        .filter((arc) => arc.isLocal)
        .filter((_, at, all) => at % Math.ceil(all.length / 12) === 0)
        .map(({ from, to }) =>
          positionOf(from).map((value, axis) => (value + positionOf(to)[axis]) / 2),
        );
      const roads = readOsm(bytes);
      // The checker knows no private ways, so it judges the stops that are on other streets.
      const candidates = [...anywhere, ...inZones];
      const places = pairs(planRoute(roads, candidates, { kicks: 0 }).snapped);
      const stops = candidates.filter((_, at) =>
        arcs.some(
          ({ from, to }) => project(places[at], positionOf(from), positionOf(to)).gap < 1e-11,
        ),
      );
      expect(stops.length).toBeGreaterThan(0.7 * candidates.length);
      const route = planRoute(roads, stops);
      const path = pairs(route.path);
      const holds = (arc, a, b) => {
        const [p, q] = [positionOf(arc.from), positionOf(arc.to)];
        return Math.abs(metres(p, a) + metres(a, b) + metres(b, q) - arc.length) < 1e-5;
      };
      let possible = arcs;
      // A letter for each move: m on a main street, l on one for local traffic. Spaces part the legs.
      let letters = '';
      for (let at = 0; at + 1 < path.length; at++) {
        const moves = route.legStarts.includes(at)
          ? arcs
          : possible.flatMap((arc) => router.movesAfter([arc]));
        possible = moves.filter((arc) => holds(arc, path[at], path[at + 1]));
        expect(possible, `the move from ${path[at]}`).not.toHaveLength(0);
        if (route.legStarts.includes(at)) letters += ' ';
        if (possible.every((arc) => arc.isLocal)) letters += 'l';
        else if (possible.every(router.isMainStreet)) letters += 'm';
      }
      expect(letters).not.toMatch(/ml+m/);
      if (isPbf) expect(letters).toContain('l');
      const expected = router.table(
        pairs(route.snapped).map((point) => placeOf(point, arcs, positionOf)),
      );
      const gaps = costTable(roads, stops).matrix.flatMap((row, i) =>
        row.map((cost, j) => Math.abs(cost - expected[i][j])),
      );
      expect(Math.max(...gaps)).toBeLessThan(0.01);
    },
  );

  test('Monaco as GeoJSON, which has no turn restrictions, gives nearly the same round trip', () => {
    const stops = addresses('monaco', 25);
    const [lines, osm] = [
      roadsFromGeoJSON(JSON.parse(readData('osm/monaco-roads.geojson'))),
      readOsm(readFileSync(dataPath('osm/monaco.osm.pbf'))),
    ].map((roads) => planRoute(roads, stops).length);
    expect(Math.abs(lines / osm - 1)).toBeLessThan(0.05);
  });
});
