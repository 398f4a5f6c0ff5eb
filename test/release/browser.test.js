import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { bundle } from '../../test-support/workspace.js';

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) =>
    names.map((name) => join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!found)
    throw new Error('Chromium is not on the PATH; install it, or set CHROMIUM to its path');
  return found;
}

/** Runs in the page. The worker posts its results as they are, so they must survive cloning. */
async function solveInBrowser(code) {
  const urlOf = (text) => URL.createObjectURL(new Blob([text], { type: 'text/javascript' }));
  // Built from text, which keeps the test runner from rewriting the import.
  const { solveEverything, toText } = await new Function('url', 'return import(url)')(urlOf(code));
  const worker = new globalThis.Worker(urlOf(`${code}\npostMessage(solveEverything());`), {
    type: 'module',
  });
  const { data } = await new Promise((resolve, reject) => {
    worker.onmessage = resolve;
    worker.onerror = (event) => reject(new Error(event.message));
  });
  return { page: toText(solveEverything()), worker: toText(data) };
}

test('every solver gives the same in a page, in a Web Worker and in Node', async () => {
  const code = await bundle("export * from './test/release/every-solver.js';");
  const inNode = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  const expected = inNode.toText(inNode.solveEverything());

  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--disable-background-networking',
    '--disable-component-update',
  ];
  const browser = await chromium.launch({ executablePath: findChromium(), args });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  // A worker needs a page with an origin. This one is answered here, with no network.
  await page.route('**/*', (route) =>
    route.fulfill({ contentType: 'text/html', body: '<!doctype html>' }),
  );
  await page.goto('http://localhost/');
  expect(await page.evaluate(solveInBrowser, code)).toEqual({ page: expected, worker: expected });
});
