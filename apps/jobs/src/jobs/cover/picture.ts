import { along, xyOf, type XY } from '../../scene/geometry';
import { mapOf, sizeFor, upTo } from '../../scene/builder';
import { GREY, INK, PALETTE } from '../../scene/colours';
import { labelsOf } from '../../read/points/points';
import type { Scene } from '../../scene/scene';
import { outlineOf } from './outline';
import { titleOf, type Solved } from './products';

/** Past this many, only the largest disks are drawn. */
const MAX_DISKS = 20_000;

/** On a map, a disk is drawn at each turn of the globe where some of it shows. */
function turnsOf(outline: XY[], meridian: number | undefined): XY[][] {
  if (meridian === undefined) return [outline];
  const [west, east] = [meridian - 180, meridian + 180];
  return [-720, -360, 0, 360, 720]
    .map((shift) => outline.map(([x, y]): XY => [x + shift, y]))
    .filter((ring) => ring.some(([x]) => x >= west) && ring.some(([x]) => x <= east))
    .map((ring) => ring.map(([x, y]) => [Math.max(west, Math.min(east, x)), y]));
}

export function scene(solved: Solved): Scene {
  const {
    clients,
    servers,
    cover: { radii },
  } = solved;
  const { points, metric, isLonLat } = servers;
  const largest = [...radii.keys()]
    .filter((server) => radii[server] > 0)
    .sort((a, b) => radii[b] - radii[a]);
  const drawn = largest.slice(0, MAX_DISKS);
  const outlines = drawn.map((server, rank) =>
    outlineOf(xyOf(points, server), radii[server], metric, rank < 500 ? 96 : 16),
  );
  const rims = { coords: Float64Array.from(outlines.flat(2)), dimension: 2 };
  const picture = mapOf(titleOf(solved), [clients.points, points, rims], isLonLat);
  const listsServers = solved.rows === 'servers';
  const disks = outlines.flatMap((outline, rank) =>
    turnsOf(outline, picture.frame.meridian).map((ring) => ({
      rings: [ring],
      colour: PALETTE[0],
      row: listsServers ? drawn[rank] : undefined,
    })),
  );
  picture.areas(disks, 0.2);
  const serverSize = sizeFor(4 * points.count, 5);
  if (largest.length < points.count) picture.explain('dot', GREY, 'server with no radius');
  picture.dots(along(clients.points, upTo(clients.points.count)), {
    colour: INK,
    radius: sizeFor(4 * clients.points.count, 2.5),
    rows: listsServers ? undefined : upTo(clients.points.count),
  });
  for (const isUsed of [false, true]) {
    const some = upTo(points.count).filter((server) => radii[server] > 0 === isUsed);
    picture.dots(along(points, some), {
      colour: isUsed ? PALETTE[1] : GREY,
      radius: serverSize,
      rows: listsServers ? some : undefined,
    });
  }
  return picture
    .explain('dot', PALETTE[1], 'server')
    .explain('area', PALETTE[0], 'its reach')
    .explain('dot', INK, 'client')
    .labels(
      points.count,
      (server) => xyOf(points, server),
      () => labelsOf(servers.table),
    )
    .build();
}
