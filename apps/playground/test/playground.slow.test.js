import { join } from 'node:path';
import { JOBS } from '@nnchain/jobs';
import { expect, test } from 'vitest';
import { ROOT, run } from '../../../test-support/workspace.js';
import {
  after,
  download,
  drop,
  dropOnly,
  example,
  openTask,
  picture,
  playground,
  setOption,
  settled,
} from './page.js';

const open = playground();
const ROUND = 'Deliveries in a town';
const choose = (page, name) =>
  after(page, () => page.getByRole('button', { name, exact: true }).click());

test.each(JOBS)(
  '$name gives the answer of the command and of the program that the page shows',
  async ({ examples: [{ title }] }) => {
    const page = await open();
    await openTask(page, title);
    expect(await page.locator('#rows tbody tr').count()).toBeGreaterThan(0);
    const args = JSON.parse(/args = (.*);/.exec(await page.textContent('#code'))[1]);
    const printed = run(
      'node',
      [join(ROOT, 'apps/cli/dist/nnchain.js'), ...args],
      join(ROOT, 'examples'),
    );
    // Node and Chromium may round a sine differently, so the last digits are left out.
    const parse = (text) =>
      JSON.parse(text, (_, value) => (typeof value === 'number' ? value.toPrecision(7) : value));
    expect(parse((await download(page, '.json')).bytes)).toEqual(parse(printed));
  },
);

test("the library's call gives the same tour", async () => {
  const page = await open();
  await openTask(page, "Europe's capitals");
  await setOption(page, 'start', 'Madrid');
  const rows = String(example('capitals.csv')[1]).trim().split('\n').slice(1);
  const stops = rows.map((row) => row.split(',').slice(1).reverse().map(Number));
  const program = `const stops = ${JSON.stringify(stops)};\n${await page.textContent('#call')}\nconsole.log(answer.order.join())`;
  const printed = run('node', ['--input-type=module', '-e', program], join(ROOT, 'apps/jobs'));
  expect(printed.trim()).toBe(JSON.parse((await download(page, '.json')).bytes).order.join());
});

test('a mended file keeps the streets, the job and the options, and our own GeoJSON is read', async () => {
  const page = await open();
  await openTask(page, ROUND);
  await setOption(page, 'start', 'Mill');
  const text = String(example('deliveries.csv')[1]);
  await drop(page, ['monday.csv', text.replace('52.301148', 'soon')]);
  expect(await page.textContent('#at-stops .fault')).toMatch(/line 3.*“Skip/);
  expect(await drop(page, ['monday (2).csv', text])).toMatch(/by car.*Stops: Mill/s);
  const { name, bytes } = await download(page, '.geojson');
  expect(name).toBe('monday (2)-route.geojson');
  expect(await drop(page, [name, bytes])).toMatch('10 stops by car');
  await drop(page, ['far.csv', 'name,lat,lon\nMill,43,5\nB,43.1,5\n']);
  expect(await page.textContent('#error')).toMatch('off the map');
});

test('a file on the first screen is asked about, two tables keep their places, and columns can be changed', async () => {
  const page = await open();
  await dropOnly(page, example('pupils.csv'));
  await choose(page, JOBS.find(({ name }) => name === 'match').title);
  await drop(page, example('schools.csv'));
  const names = () => page.locator('#file-left, #file-right').allTextContents();
  expect(await names()).toEqual(['pupils.csv', 'schools.csv']);
  await after(page, () => page.click('#swap-left'));
  expect(await names()).toEqual(['schools.csv', 'pupils.csv']);
  await after(page, () => page.selectOption('#job', 'tsp'));
  await drop(page, ['<b>.csv', 'name,lat,lon\n<i>A</i>,1,2\nB,3,4\n']);
  const summary = await after(page, () => page.selectOption('#role-0-2', 'lat'));
  expect(summary).toMatch(/<i>A<\/i>.*latitude from "lon"/s);
});

test('wishes show the roles that they are read with, places may be dropped first, and a task asks before it replaces them', async () => {
  const page = await open();
  await openTask(page, 'Pupils who wish for clubs');
  const roles = (slot) => () =>
    page.locator(`#at-${slot} select`).evaluateAll((menus) => menus.map(({ value }) => value));
  await expect.poll(roles('left')).toEqual(['', 'name', 'choice', 'choice', 'choice']);
  await expect.poll(roles('right')).toEqual(['name', '', 'capacityColumn', 'minimumColumn']);
  expect((await page.locator('#rows th').allTextContents()).join()).toMatch(/^#,Pupil,partner/);
  await drop(page, ['rooms.csv', 'Club,Spots\nChess,1\nArt,2\n']);
  const wishes = 'Name,First choice,Second choice\nAnn,Chess,Art\nBo,Chess,Art\n';
  expect(await drop(page, ['answers.csv', wishes])).toMatch('2 of 2 rows');
  await expect.poll(roles('left')).toEqual(['name', 'choice', 'choice']);
  expect(await after(page, () => page.selectOption('#role-0-2', ''))).toMatch('1 of 2 rows');
  await page.click('#back');
  await page.getByRole('button', { name: 'Pupils and schools', exact: true }).click();
  expect(await choose(page, 'Go back to my files')).toMatch('1 of 2 rows');
});

test('a bad option is named beside its field, and a download straight after typing has the new value', async () => {
  const page = await open({ width: 390, height: 760 });
  await openTask(page, 'Five regions of Europe');
  await setOption(page, 'clusters', 'many');
  const fault = page.locator('#at-clusters .fault');
  expect(await fault.textContent()).toMatch('“Clusters” cannot be "many"');
  expect((await fault.boundingBox()).y).toBeLessThan(760);
  await setOption(page, 'clusters', '2');
  await page.fill('[name=clusters]', '7');
  expect(Math.max(...JSON.parse((await download(page, '.json')).bytes).labels)).toBe(6);
  expect(await page.evaluate(() => globalThis.document.documentElement.scrollWidth)).toBe(390);
});

test('a row shows its mark, a mark shows its row, and the view survives a change of option', async () => {
  const page = await open({ width: 1400, height: 900 });
  await openTask(page, "Europe's capitals");
  await drop(page, ['few.csv', 'name,x,y\nWest,-9,-9\nCentre,0,0\nEast,9,9\nNorth,-9,9\n']);
  const plain = await picture(page);
  await page.getByRole('cell', { name: 'North' }).click();
  expect(await picture(page)).not.toBe(plain);
  await page.click('#viewer');
  await expect.poll(() => page.textContent('#rows .selected')).toMatch('Centre');
  const scale = await page.textContent('#scale');
  await page.press('#viewer', '+');
  await page.click('#zoom-in');
  await picture(page);
  const zoomed = await page.textContent('#scale');
  await setOption(page, 'start', '#3');
  await picture(page);
  expect([zoomed === scale, await page.textContent('#scale')]).toEqual([false, zoomed]);
  expect(await page.textContent('#rows tbody tr')).toMatch('#3East');
});

test('a long search shows its answer so far, two presses of Stop keep the best, and 100,000 rows are searched', async () => {
  const page = await open();
  await openTask(page, "Europe's capitals");
  await setOption(page, 'timeLimit', '1');
  await page.fill('[name=timeLimit]', '600');
  const rows = Array.from(
    { length: 1e5 },
    (_, i) => `P${i},${(i * 7919) % 10007},${(i * i) % 9973}\n`,
  );
  await page.locator('[name=timeLimit]').blur();
  await dropOnly(page, ['many.csv', `name,x,y\n${rows.join('')}`]);
  await page.getByText('So far: Tour of 100,000').waitFor({ timeout: 90_000 });
  await page.locator('#stop').evaluate((button) => [button.click(), button.click()]);
  await settled(page);
  expect(await page.textContent('#status')).toMatch('best answer so far');
  expect(new Set(JSON.parse((await download(page, '.json')).bytes).order).size).toBe(1e5);
  await page.fill('#search', 'p9999');
  await expect.poll(() => page.textContent('#count'), { timeout: 20_000 }).toBe('11 in all');
});

test('a search that holds its thread is stopped with an answer too, and the page works on', async () => {
  const page = await open();
  await openTask(page, ROUND);
  await drop(page, [
    'bins.csv',
    String(example('town-stops.csv')[1]).split('\n')[0] +
      Array.from(
        { length: 80 },
        (_, i) => `\nBin ${i},${52.3 + (i % 9) / 2000},${5.101 + i / 7000}`,
      ).join(''),
  ]);
  await page
    .locator('[name=timeLimit]')
    .evaluate((field) => field.closest('details')?.setAttribute('open', ''));
  await page.fill('[name=timeLimit]', '600');
  await page.locator('[name=timeLimit]').blur();
  await page.getByText('Routing…').waitFor();
  await after(page, () => page.click('#stop'));
  expect(await page.textContent('#status')).toMatch('best answer so far');
  expect(JSON.parse((await download(page, '.json')).bytes).order).toHaveLength(80);
  expect(await setOption(page, 'timeLimit', '')).toMatch(/^Round trip of 80 stops/);
});

test('a roof turns in 3D', async () => {
  const page = await open();
  await openTask(page, 'A roof around a courtyard');
  await page.click('#solid');
  await page.waitForSelector('#solid[aria-pressed=true]');
  const first = await picture(page);
  await page.press('#viewer', 'ArrowLeft');
  expect(await picture(page)).not.toBe(first);
});

test.each(['pairs', 'tour', 'mates', 'motorcycles', 'savings'])(
  'the chain of %s stops at its end',
  async (kind) => {
    const page = await open();
    await page.selectOption('#chain-kind', kind);
    await page
      .locator('#chain-next')
      .evaluate((button) => Array.from({ length: 200 }, () => button.click()));
    expect(await page.textContent('#chain-text')).toMatch(/^Step (\d+) of \1\./);
    expect(await page.locator('#chain-marks .free, #chain-marks .chained').count()).toBe(0);
  },
);
