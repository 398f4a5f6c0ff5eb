import { costTable, planRoute, readOsm } from '@nnchain/routing';
import { seededRandom } from '@nnchain/spatial-index/toolkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { osmOf } from './plain-router.js';
import { town } from './town.js';

const BLOCK = 111.195;
const inDegrees = (points) =>
  points.map(([x, y, tags]) => (tags ? [x / 1000, y / 1000, tags] : [x / 1000, y / 1000]));
const blocks = (roads, ...stops) =>
  costTable(roads, inDegrees(stops)).matrix.map((row) =>
    row.map((cost) => +(cost / BLOCK).toFixed(1)),
  );

// A public ring, 8 blocks wide and 4 high, with a street up its middle in four pieces.
// prettier-ignore
const nodes = inDegrees([
  [4, 0], [4, 1], [4, 2], [4, 3], [4, 4],
  [5, 4], [8, 4], [8, 0], [5, 0], [3, 0], [0, 0], [0, 4], [3, 4],
]);
const ring = [[4, 5, 6, 7, 8, 0, 9, 10, 11, 12, 4]];
const local = { access: 'destination' };
const [south, north] = [
  [4.5, 0],
  [4.5, 4],
];
// A turn restriction that is on no one's way, since it changes how the network is searched.
const banned = { from: 0, via: 7, to: 0, restriction: 'no_u_turn' };

test.each([[[]], [[banned]]])(
  'a zone is used only for its own stops, with the restrictions %j',
  (rules) => {
    const roadsWith = (...pieces) =>
      readOsm(
        osmOf(
          nodes,
          [
            [[6, 7]],
            [[7, 8, 0, 9, 10, 11, 12, 4, 5, 6]],
            ...pieces.map((tags, at) => [[at, at + 1], tags]),
          ],
          rules,
        ),
      );
    const zone = roadsWith(local, local, local, local);
    expect(blocks(zone, south, north, [4, 0.5], [4, 3.5])).toEqual([
      [0, 11, 1, 4],
      [11, 0, 4, 1],
      [1, 4, 0, 3],
      [4, 1, 3, 0],
    ]);
    // An untagged street that lies within the zone is part of it.
    const nested = roadsWith(local, {}, local, local);
    expect(blocks(nested, south, north, [4, 1.5])).toEqual([
      [0, 11, 2],
      [11, 0, 3],
      [2, 3, 0],
    ]);
    // One that is open to the south is not, and so is never reached from the north.
    expect(blocks(roadsWith({}, {}, {}, local), north, [4, 2.5])[0][1]).toBe(14);
    const oneWay = { ...local, oneway: 'yes' };
    expect(blocks(roadsWith(oneWay, oneWay, oneWay, oneWay), [4, 0.5], [4, 3.5])).toEqual([
      [0, 3],
      [13, 0],
    ]);
    // A public one-way street that ends in a zone is left through it.
    expect(blocks(roadsWith({ oneway: 'yes' }, local, local, local), [4, 0.5], north)).toEqual([
      [0, 4],
      [12, 0],
    ]);
  },
);

test.each(['delivery', 'customers'])('access=%s is for local traffic, with a warning', (access) => {
  const warnings = [];
  const file = osmOf(nodes, [ring, [[0, 1, 2, 3, 4], { access }]]);
  const roads = readOsm(file, { onWarning: (message) => warnings.push(message) });
  expect(blocks(roads, south, north, [4, 2])[0]).toEqual([0, 11, 2.5]);
  expect(warnings).toEqual([expect.stringMatching(/deliveries or customers.*1 found/)]);
});

test('a private way serves its own stops, and is no short cut even to a zone', () => {
  const own = { access: 'private' };
  const roads = readOsm(osmOf(nodes, [ring, [[0, 1, 2], own], [[2, 3, 4], local]]));
  expect(blocks(roads, south, north, [4, 1], [4, 2.5])).toEqual([
    [0, 11, 1.5, 13],
    [11, 0, 3.5, 2],
    [1.5, 3.5, 0, 1.5],
    [13, 2, 1.5, 0],
  ]);
  const gated = nodes.with(1, [...nodes[1], { barrier: 'gate', ...own }]);
  expect(blocks(readOsm(osmOf(gated, [ring, [[0, 1, 2, 3]]])), south, [4, 2.5])[0][1]).toBe(3);
});

test('zones cut no stop off, and the reported length is that of the table', () => {
  const property = fc.property(fc.nat(), fc.constantFrom(0.3, 0.7, 1), (seed, share) => {
    const random = seededRandom(seed);
    const pick = (list) => list[Math.floor(random() * list.length)];
    const { points, streets, arcs } = town(5, random);
    const onward = (last) =>
      pick(arcs.filter(({ from, to }) => from === last.to && to !== last.from)) ?? last;
    const rules = Array.from({ length: pick([0, 10]) }, () => {
      const from = pick(arcs);
      const via = onward(from);
      return { from: from.way, via: [via.way], to: onward(via).way, restriction: 'no_left_turn' };
    });
    const ways = streets.map(({ nodes, isOneWay }) => [
      nodes,
      {
        oneway: isOneWay ? 'yes' : 'no',
        ...(random() < share && pick([local, { access: 'private' }])),
      },
    ]);
    const roads = readOsm(osmOf(inDegrees(points), ways, rules));
    const stops = inDegrees([...points, ...points.map(() => [4 * random(), 4 * random()])]);
    const { matrix } = costTable(roads, stops);
    expect(matrix.flat().every(Number.isFinite)).toBe(true);
    const { order, legLengths } = planRoute(roads, stops, { kicks: 0 });
    order.forEach((stop, at) =>
      expect(legLengths.at(at - 1)).toBeCloseTo(matrix[order.at(at - 1)][stop], 6),
    );
  });
  fc.assert(property, { numRuns: 40 });
});
