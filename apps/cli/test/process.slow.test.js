// What only a process of its own shows: pipes, redirection and the built bundle's lazy libraries.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, closeSync, openSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { dataPath, describeWithData } from '../../../test-support/data.js';
import { BIN, example, file, scratch, spawned, written } from './bin.js';

const capitals = example('capitals.csv');
const onUnix = test.skipIf(process.platform === 'win32');

test('files are written though stderr is closed early', async () => {
  const titled = file('titled.csv', 'Title\na,b\n0,0\n3,0\n3,4\n');
  const child = spawn(process.execPath, [BIN, 'tsp', titled, '--out', 'o.json'], { cwd: scratch });
  child.stderr.destroy();
  child.stdout.destroy();
  expect((await once(child, 'exit'))[0]).toBe(0);
  expect(JSON.parse(written('o.json')).length).toBe(12);
});

onUnix.each(['-', '/dev/stdout'])(
  '--svg %s adds the picture alone to a redirected file',
  (path) => {
    const log = openSync(join(scratch, file('log', 'before\n')), 'a');
    const { stderr } = spawned(['tsp', capitals, '--svg', path], {
      stdio: ['ignore', log, 'pipe'],
    });
    closeSync(log);
    expect(written('log')).toMatch(/^before\n<svg.*<\/svg>\n$/s);
    expect(stderr).toMatch(/^Tour of 30 stops/);
    expect(spawned(['tsp', capitals, '--svg', path, '--json']).status).toBe(2);
  },
);

onUnix('overwriting keeps the mode, and leaves no draft', () => {
  const path = join(scratch, file('shared.gpx', 'old'));
  chmodSync(path, 0o666);
  spawned(['tsp', capitals, '--out', path]);
  expect(statSync(path).mode & 0o777).toBe(0o666);
  expect(readdirSync(scratch).filter((name) => name.endsWith('.tmp'))).toEqual([]);
  expect(spawned(['tsp', path]).stdout).toMatch(/^Tour of 30 stops/);
});

test('--encoding takes the code pages of DOS too', () => {
  const dos = file('dos.csv', Buffer.from('name,x,y\nCaf\x82,0,0\n', 'latin1'));
  expect(spawned(['tsp', dos, '--encoding', 'cp850']).stdout).toContain('Café');
});

const scattered = Array.from({ length: 3000 }, (_, at) => [
  (at * 7919) % 1009,
  (at * 104_729) % 997,
]);
const drawing = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1000 1000">${scattered.map(([x, y]) => `<path stroke="red" d="M${x} ${y}h3"/>`).join('')}</svg>`;
const grid = Array.from({ length: 41 }, (_, at) =>
  Array.from({ length: 41 }, (_, along) => [at / 1000, along / 1000]),
);
const streets = {
  type: 'MultiLineString',
  coordinates: [...grid, ...grid.map((line) => line.map(([x, y]) => [y, x]))],
};
const doors = `lon,lat\n${scattered
  .slice(0, 300)
  .map(([x, y]) => `${x / 25_000},${y / 25_000}`)
  .join('\n')}`;

onUnix.each([
  ['plot', [file('dashes.svg', drawing)], 3000],
  ['route', [file('grid.geojson', JSON.stringify(streets)), file('doors.csv', doors)], 300],
])('Ctrl-C makes %s write the best order so far', async (command, inputs, count) => {
  // With stderr posing as a terminal, the progress bar shows that the search is under way.
  const asTerminal = ['--import', 'data:text/javascript,process.stderr.isTTY=true'];
  const flags = ['--time-limit', '1000', '--out', 'best.json', '--svg', 'best.svg'];
  const child = spawn(process.execPath, [...asTerminal, BIN, command, ...inputs, ...flags], {
    cwd: scratch,
  });
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  while (!stderr.includes('Ctrl-C keeps') && child.exitCode === null) await setTimeout(50);
  expect(child.kill('SIGINT'), stderr).toBe(true);
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(stderr).toContain('best order so far');
  const result = JSON.parse(written('best.json'));
  expect(new Set((result.layers?.[0] ?? result).order).size).toBe(count);
  expect(written('best.svg')).toMatch(/^<svg/);
});

test('a job in a thread reads standard input, and passes on its warnings and refusals', () => {
  const route = (input, ...flags) => spawned(['route', 'grid.geojson', '-', ...flags], { input });
  expect(route('lon,lat\n0.01,0.01\n0.5,0.01\n')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Round trip of 2 stops/),
    stderr: expect.stringMatching(/^nnchain: warning: standard input, line 3/),
  });
  expect(route('lon,lat\n0,0\n0,x\n')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('line 3'),
  });
  expect(route(doors, '--open', '--start', '0', '--end', '0').status).toBe(2);
});

describeWithData('on public data', () => {
  test('the world cities are clustered with no flags', () => {
    const { stdout, stderr } = spawned(['cluster', dataPath('points/world-cities.csv')]);
    expect(stdout).toMatch(/^Single linkage of 135,233 points/);
    expect(stderr).toContain('--method single');
  });
});
