// The built page in Chromium, opened from disk, and what a user does with it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchChromium } from '../../../test-support/chromium.js';
import { ROOT, run, scratchFolder } from '../../../test-support/workspace.js';

export const example = (name) => [name, readFileSync(join(ROOT, 'examples', name))];

/** Builds the page once. Gives a function that opens it; a test then fails on any error or request. */
export function playground() {
  const path = join(scratchFolder(), 'index.html');
  const faults = [];
  let browser, page;
  beforeAll(async () => {
    run('node', ['apps/playground/build.js', path], ROOT);
    browser = await launchChromium();
    page = await browser.newPage({ offline: true, hasTouch: true });
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('request', (request) => /^http/.test(request.url()) && faults.push(request.url()));
  });
  afterEach(() => expect(faults.splice(0)).toEqual([]));
  afterAll(() => browser?.close());

  return async function open(viewport = { width: 1000, height: 720 }) {
    await page.setViewportSize(viewport);
    await page.goto(pathToFileURL(path).href);
    return page;
  };
}

export const settled = (page) => page.waitForSelector('#answer[aria-busy=false]');

/** Does `action`, and waits for the run that it starts. Gives the summary. */
export async function after(page, action) {
  await page.locator('#answer').evaluate((panel) => panel.removeAttribute('aria-busy'));
  await action();
  await settled(page);
  return page.textContent('#summary');
}

/** Drops files, each a name and its content, on the page, and waits for the answer. */
export const drop = (page, ...files) => after(page, () => dropOnly(page, ...files));

export async function dropOnly(page, ...files) {
  const encoded = files.map(([name, content]) => [name, Buffer.from(content).toString('base64')]);
  const dataTransfer = await page.evaluateHandle((list) => {
    const transfer = new globalThis.DataTransfer();
    for (const [name, base64] of list)
      transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
    return transfer;
  }, encoded);
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}

export const openTask = (page, title) =>
  after(page, () => page.getByRole('button', { name: title, exact: true }).click());

/** The picture as it is drawn, once the next frame has been. */
export const picture = (page) =>
  page.locator('#viewer').evaluate(async (canvas) => {
    await new Promise((resolve) => globalThis.requestAnimationFrame(() => setTimeout(resolve)));
    return canvas.toDataURL();
  });

export function setOption(page, name, value) {
  return after(page, async () => {
    await page
      .locator(`[name=${name}]`)
      .evaluate((field) => field.closest('details')?.setAttribute('open', ''));
    await page.fill(`[name=${name}]`, value);
    await page.locator(`[name=${name}]`).blur();
  });
}

export async function download(page, format) {
  const button = page.getByRole('button', { name: format, exact: true });
  const [file] = await Promise.all([page.waitForEvent('download'), button.click()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}
