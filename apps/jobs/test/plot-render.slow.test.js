// A reordered drawing must look as it did, in a real browser.
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchChromium } from '../../../test-support/chromium.js';
import { describeWithData, readData } from '../../../test-support/data.js';
import { STYLED } from '../../../packages/plot/test/drawings.js';
import { run } from './run.js';

let browser;
beforeAll(async () => (browser = await launchChromium()));
afterAll(() => browser.close());

/** Runs in the page: the share of the inked pixels that differ clearly between two drawings. */
async function shareThatDiffers(drawings) {
  const [a, b] = await Promise.all(
    drawings.map(async (text) => {
      const image = new globalThis.Image();
      image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
      await image.decode();
      const canvas = new globalThis.OffscreenCanvas(1200, 1200).getContext('2d');
      canvas.fillStyle = 'white';
      canvas.fillRect(0, 0, 1200, 1200);
      canvas.drawImage(image, 0, 0, 1200, (1200 * image.height) / image.width);
      return canvas.getImageData(0, 0, 1200, 1200).data;
    }),
  );
  let [inked, differing] = [0, 0];
  for (let at = 0; at < a.length; at += 4) {
    inked += Math.min(a[at], a[at + 1], a[at + 2]) < 220;
    differing += [0, 1, 2].some((channel) => Math.abs(a[at + channel] - b[at + channel]) > 100);
  }
  return differing / inked;
}

async function compare(before, after) {
  const page = await browser.newPage();
  return page.evaluate(shareThatDiffers, [before, after]).finally(() => page.close());
}

async function expectSameLook(text) {
  const { text: written } = await run('plot', { file: text }, { kicks: 100 });
  expect(await compare(text, written('.svg'))).toBeLessThan(0.002);
}

const own = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

test.each(['drawings/shapes.svg', 'drawings/illustrator.svg', '../../../examples/garden.svg'])(
  '%s looks the same',
  (path) => expectSameLook(own(path)),
);

test.each(Object.entries(STYLED))('%s looks the same', (_, text) => expectSameLook(text));

test('the comparison sees one arc that bends the other way', async () => {
  const text = own('drawings/shapes.svg');
  expect(await compare(text, text.replace('A1 1 0 0 1', 'A1 1 0 0 0'))).toBeGreaterThan(0.002);
});

describeWithData('public drawings', () => {
  test.each(['500_circles', 'voronoi', 'linearx', '7k_lines', 'multi_skull'])(
    '%s looks the same',
    (name) => expectSameLook(readData(`strokes/${name}.svg`)),
  );
});
