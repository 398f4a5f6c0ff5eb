import { build } from 'esbuild';
import { afterAll, expect, test } from 'vitest';
import { blankPage, launchChromium } from '../../../test-support/chromium.js';
import { ROOT } from '../../../test-support/workspace.js';
import { linkage } from '../src/index';

const browser = await launchChromium();
afterAll(() => browser.close());

const points = Array.from({ length: 263 }, (_, i) =>
  Array.from({ length: 1024 }, (_, axis) => Math.sin(i * i + axis * i + axis)),
);
// Wide points go through the kernel's tiles, and narrow ones through its rows.
const inputs = [points, points.map((point) => point.slice(0, 9))];
const options = [
  { method: 'average', metric: 'cosine' },
  { method: 'complete' },
  { method: 'ward' },
];
const { outputFiles } = await build({
  stdin: {
    contents: `export { linkage } from './packages/clustering/src/index';
      export { wasmKernel } from './packages/clustering/src/kernel/wasm-kernel';`,
    resolveDir: ROOT,
  },
  bundle: true,
  write: false,
  globalName: 'clustering',
});

test.each([
  ['allows', {}, true],
  ['forbids', { 'content-security-policy': "script-src 'unsafe-inline'" }, false],
])('a page that %s WebAssembly gets the same bits as Node', async (_, headers, usesWasm) => {
  const page = await blankPage(browser, headers);
  // The timer makes this the page's own work: what the test driver evaluates is exempt from the policy.
  const content = `${outputFiles[0].text}
    globalThis.outcome = new Promise((resolve) => setTimeout(() => resolve({
      merges: ${JSON.stringify(inputs)}.map((input) => ${JSON.stringify(options)}.map((each) => [...clustering.linkage(input, each).merges])),
      usesWasm: clustering.wasmKernel(1) !== undefined,
    })));`;
  await page.addScriptTag({ content });
  expect(await page.evaluate(() => globalThis.outcome)).toEqual({
    merges: inputs.map((input) => options.map((each) => [...linkage(input, each).merges])),
    usesWasm,
  });
});
