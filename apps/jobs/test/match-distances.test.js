import { expect, test } from 'vitest';
import { run } from './run.js';

const line = { left: 'name,x,y\nA,0,0\nB,3,0\n', right: 'name,x,y\nS,2,0\nT,6,0\n' };

test('the least total differs from the stable matching, and each tells of the other', async () => {
  const [stable, total] = [
    await run('match', line),
    await run('match', line, { objective: 'total' }),
  ];
  expect(stable.json).toEqual({ partners: [1, 0] });
  expect(stable.summary).toContain('With --objective total: mean distance 2.5, longest 3');
  expect(total.json).toEqual({ partners: [0, 1], cost: 5, members: [[0], [1]], seed: 1 });
  expect(total.summary).toContain('With --objective stable: mean distance 3.5, longest 6');
  expect(total.text('.txt')).toBe('S (1)\n  A\n\nT (1)\n  B\n\n');
  await expect(run('match', line, { objective: 'fair' })).rejects.toThrow('needs --by lists');
});

test('attributes get the highest total score', async () => {
  const files = { left: 'a,b\n5,4\n4,0\n', right: 'a,b\n1,0\n0,1\n' };
  const { json } = await run('match', files, { by: 'attributes', objective: 'total' });
  expect(json.partners).toEqual([1, 0]);
});

test('a graph gets the least total, with no pair across its components', async () => {
  const network =
    'p sp 6 8\na 1 2 2\na 2 1 2\na 2 3 1\na 3 2 1\na 3 4 3\na 4 3 3\na 5 6 1\na 6 5 1\n';
  const files = { left: 'node\n1\n3\n5\n', right: 'node,capacity\n2,1\n4,2\n', network };
  const { json } = await run('match', files, { objective: 'total' });
  expect([json.partners, json.cost]).toEqual([[0, 1, -1], 5]);
});

// Three sides of a square of 1,112 m are a street, and the fourth is a motorway.
const way = (id, nodes, tags) =>
  `<way id="${id}">${nodes.map((ref) => `<nd ref="${ref}"/>`).join('')}${tags}</way>`;
const network = `<osm version="0.6">
<node id="1" lat="0" lon="0"/><node id="2" lat="0.01" lon="0"/>
<node id="3" lat="0.01" lon="0.01"/><node id="4" lat="0" lon="0.01"/>
${way(1, [1, 2, 3, 4], '<tag k="highway" v="residential"/>')}
${way(2, [1, 4], '<tag k="highway" v="motorway"/>')}</osm>`;
const town = { left: 'lat,lon\n0.001,0.0001\n', right: 'lat,lon\n0.001,0.01\n', network };

test.each(['stable', 'total'])(
  'a walk starts beside the door and keeps off the motorway: %s',
  async (objective) => {
    const metres = async (profile) =>
      (await run('match', town, { objective, profile })).table().columns.distance(0);
    expect(await metres()).toBeCloseTo(2.8 * 1111.95, 0);
    expect(await metres('car')).toBeCloseTo(1.2 * 1111.95, 0);
  },
);

test('a door that is far from any street is reported', async () => {
  const { warnings } = await run('match', { ...town, left: 'lat,lon\n0.005,-0.005\n' });
  expect(warnings).toMatch(/left, line 2.*snapped 556 m/);
});
