import { fileURLToPath } from 'node:url';
import { createContext, runInContext } from 'node:vm';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

test("the jobs bundle for a browser, and run without Node's globals", async () => {
  const entryPoints = [fileURLToPath(new URL('../src/index.ts', import.meta.url))];
  const { outputFiles } = await build({
    entryPoints,
    bundle: true,
    write: false,
    platform: 'browser',
    globalName: 'jobs',
  });
  const context = createContext({ TextDecoder, TextEncoder, performance });
  const { JOBS, runJob } = runInContext(`${outputFiles[0].text}; jobs`, context);
  const file = { name: 'in', bytes: new TextEncoder().encode('x,y\n0,0\n3,0\n3,4\n') };
  const products = await runJob(JOBS[0], { files: { file }, options: {} }, { warn() {} });
  expect(products.result().length).toBe(12);
});
