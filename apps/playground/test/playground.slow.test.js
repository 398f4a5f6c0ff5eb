import { gzipSync } from 'node:zlib';
import * as jobs from '@nnchain/jobs';
import { describe, expect, test } from 'vitest';
import { after, download, drop, example, playground, setOption, settled } from './page.js';

const open = playground();
const pictureBox = (page) => page.locator('#viewer img').boundingBox();
const SQUARE = 'name,x,y\nA,0,0\nB,300,400\nC,300,0\nD,0,400\n';

describe('each job gives what it gives in Node', () => {
  const cases = [
    { job: 'tsp', files: { file: 'capitals.csv' } },
    { job: 'route', files: { stops: 'deliveries.csv', network: 'town.osm' } },
    { job: 'plot', files: { file: 'garden.svg' } },
    { job: 'skeleton', files: { file: 'courtyard.geojson' }, options: { pitch: 30 } },
    { job: 'motorcycle', files: { file: 'motorcycles.csv' } },
    { job: 'match', files: { right: 'schools.csv', left: 'pupils.csv' } },
    { job: 'cover', files: { servers: 'masts.csv', clients: 'farms.csv' }, options: { alpha: 2 } },
    { job: 'cluster', files: { file: 'capitals.csv' }, options: { clusters: 4 } },
  ];

  test.each(cases)('$job', async ({ job, files, options = {} }) => {
    const page = await open();
    await drop(page, ...Object.values(files).map(example));
    if (['cover', 'cluster'].includes(job)) await after(page, () => page.selectOption('#job', job));
    expect(await page.inputValue('#job')).toBe(job);
    for (const [name, value] of Object.entries(options)) await setOption(page, name, `${value}`);

    const inputs = Object.entries(files).map(([role, name]) => [
      role,
      { name, bytes: new Uint8Array(example(name)[1]) },
    ]);
    const { run, formats } = jobs[`${job}Job`];
    const products = await run(Object.fromEntries(inputs), options, { warn() {} });
    expect(await page.textContent('#summary')).toBe(products.summary);
    expect((await pictureBox(page)).width).toBeGreaterThan(200);
    // Node and Chromium may round a sine differently, so the last digits are left out.
    const rounded = (bytes) => bytes.toString().replace(/(\.\d{5})\d+/g, '$1');
    for (const format of [...formats, 'picture']) {
      const expected = [...jobs.fileOf(products, format)].map((chunk) => Buffer.from(chunk));
      const { name, bytes } = await download(page, format);
      expect(name).toContain(format);
      expect(rounded(bytes), format).toBe(rounded(Buffer.concat(expected)));
    }
  });
});

test('the small examples are solved, and each job has one', async () => {
  const page = await open();
  const titles = await page.locator('#example option:enabled').allTextContents();
  const seen = new Set();
  for (const title of titles.filter((each) => !each.includes('100,000'))) {
    expect(await after(page, () => page.selectOption('#example', title)), title).not.toBe('');
    seen.add(await page.inputValue('#job'));
  }
  expect(seen.size).toBe(await page.locator('#job option').count());
});

test('files are told by their content, and may come one at a time', async () => {
  const page = await open();
  await drop(page, ['map', gzipSync(example('town.osm')[1])]);
  expect(await page.textContent('#status')).toContain('Stops');
  expect(await drop(page, example('deliveries.csv'))).toContain('Round trip of 10 stops');
  const wkt = Buffer.from('\ufeffPOLYGON((0 0,400 0,400 200,0 200,0 0))', 'utf16le');
  expect(await drop(page, ['shape.txt', wkt])).toContain('the deepest point is 100 inside');
  expect(await drop(page, example('projects.csv'), example('teams.csv'))).toContain('Choices:');
  const visits = 'lat,lon,preference\n1,2,am\n2,2,pm\n3,1,am\n';
  expect(await drop(page, ['visits.csv', visits])).toContain('Tour of 3 stops');
  const gpx = '<gpx version="1.1"><wpt lat="1" lon="2"/><wpt lat="2" lon="2"/></gpx>';
  expect(await drop(page, ['a.xml', gpx])).toContain('Tour of 2 stops');
  expect(await drop(page, example('travel-times.csv'))).toContain('Tour of 6 stops');
  expect(await page.textContent('#warnings')).toContain('has no coordinates');
});

test('a table with gaps is clustered, standardized and in the optimal order', async () => {
  const page = await open();
  await drop(page, ['t.csv', 'name,a,b,c\nfig,1,20,3\nbus,9,,7\npear,2,25,3\ncar,8,90,9\n']);
  await after(page, () => page.selectOption('#job', 'cluster'));
  expect(await page.textContent('#answer')).toContain('the cell is empty');
  await after(page, () => page.selectOption('[name=missing]', 'pairwise'));
  await after(page, () => page.check('[name=optimalOrder]'));
  expect(await after(page, () => page.check('[name=standardize]'))).toContain(
    '4 points (3D, standardized)',
  );
});

test('errors name their cause, and names stay text', async () => {
  const page = await open();
  const markup = '<img src=x onerror=alert(1)>';
  await drop(page, [`${markup}.csv`, `${SQUARE}${markup},1,1\nE,oops,2\n`]);
  expect(await page.textContent('#error')).toMatch(/<img src=x .*line 7.*oops/s);
  await page.click('summary');
  expect(await after(page, () => page.check('[name=skipInvalid]'))).toContain(markup);
  expect(await page.locator('img[src=x]').count()).toBe(0);
  await setOption(page, 'start', 'Nowhere');
  expect(await page.textContent('#error')).toContain('0 stops named "Nowhere"');
  expect(await page.locator('#viewer img, #downloads button').count()).toBe(0);
});

test('a download that cannot be written is refused, and the answer stays', async () => {
  const page = await open();
  const street = '{"type":"LineString","coordinates":[[0,0],[300,0],[300,400],[0,400],[0,0]]}';
  await drop(page, ['streets.json', street], ['stops.csv', SQUARE]);
  await page.click('summary');
  await after(page, () => page.selectOption('[name=crs]', 'planar'));
  await page.getByRole('button', { name: '.gpx' }).click();
  await page.getByText('GPX needs longitude and latitude').waitFor();
  expect(await page.textContent('#summary')).toContain('length 1400');
});

test('stopping a tour of 100,000 points keeps the best so far', async () => {
  const page = await open();
  await page.selectOption('#example', '100,000 random points');
  await page.fill('[name=timeLimit]', '600');
  await page.keyboard.press('Enter');
  await page.waitForSelector('#progress[value]');
  await page.click('#stop');
  await settled(page);
  expect(await page.textContent('#status')).toContain('best tour so far');
  const { order } = JSON.parse((await download(page, '.json')).bytes);
  expect(new Set(order).size).toBe(100_000);
});

test('stopping another job ends it, and the page works on', async () => {
  const page = await open();
  await drop(page, example('garden.svg'));
  await page.fill('[name=timeLimit]', '600');
  await page.keyboard.press('Enter');
  await page.getByText('Ordering…').waitFor();
  await page.click('#stop');
  expect(await page.textContent('#status')).toBe('Stopped.');
  expect(await drop(page, ['square.csv', SQUARE])).toContain('length 1400');
});

test('a file is chosen, and its picture moved, by keyboard and by mouse', async () => {
  const page = await open();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press('Tab', 'Tab', ' ')]);
  const file = { name: 'square.csv', mimeType: 'text/csv', buffer: Buffer.from(SQUARE) };
  expect(await after(page, () => chooser.setFiles(file))).toContain('length 1400');
  const fitted = await pictureBox(page);
  await press('Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'ArrowLeft');
  expect((await pictureBox(page)).x).toBeCloseTo(fitted.x + 60, 0);
  await press('+');
  expect((await pictureBox(page)).width).toBeCloseTo(1.5 * fitted.width, 0);
  await press('0');
  expect(await pictureBox(page)).toEqual(fitted);

  await page.mouse.move(fitted.x + 100, fitted.y + 100);
  await page.mouse.down();
  await page.mouse.move(fitted.x + 130, fitted.y + 100);
  await page.mouse.up();
  expect((await pictureBox(page)).x).toBeCloseTo(fitted.x + 30, 0);
  await page.mouse.wheel(0, -400);
  await expect.poll(async () => (await pictureBox(page)).width).toBeGreaterThan(2 * fitted.width);
});

test("it fits a phone's width, and two fingers zoom", async () => {
  const page = await open({ width: 320, height: 900 });
  await drop(page, [`${'long'.repeat(30)}.csv`, SQUARE]);
  expect(await page.locator('html').evaluate((html) => html.scrollWidth)).toBe(320);
  await page.locator('#viewer').scrollIntoViewIfNeeded();
  const { y, width } = await pictureBox(page);
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...xs) =>
    session.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: xs.map((x, id) => ({ x, y: y + 200, id })),
    });
  await touch('touchStart', 120, 180);
  await touch('touchMove', 90, 210);
  await touch('touchEnd');
  await expect.poll(async () => (await pictureBox(page)).width).toBeCloseTo(2 * width, 0);
});

test('the chain grows, and ends with the pairs that closest-first gives', async () => {
  const page = await open();
  const lines = (kind) => page.locator(`#chain-marks line.${kind}`);
  const numbers = (locator, names) =>
    locator.evaluateAll((all, keys) => all.map((e) => keys.map((k) => +e.getAttribute(k))), names);
  const count = Number(/of (\d+)/.exec(await page.textContent('#chain-text'))[1]);
  for (let step = 2; step <= count; step++) {
    await page.dispatchEvent('#chain-next', 'click');
    if (step === 7) expect(await lines('chained').count()).toBe(5);
  }
  const points = await numbers(page.locator('#chain-marks circle'), ['cx', 'cy']);
  const lengthOf = ([a, b]) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const candidates = points.flatMap((a, i) => points.slice(0, i).map((b) => [a, b]));
  const greedy = [];
  for (const pair of candidates.sort((p, q) => lengthOf(p) - lengthOf(q)))
    if (!greedy.flat().some((point) => pair.includes(point))) greedy.push(pair);
  const drawn = await numbers(lines('paired'), ['x1', 'y1', 'x2', 'y2']);
  const sorted = (pairs) => pairs.map((pair) => pair.map(String).sort()).sort();
  expect(sorted(drawn.map((ends) => [ends.slice(0, 2), ends.slice(2)]))).toEqual(sorted(greedy));
});
