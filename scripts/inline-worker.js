// Provides the module "./worker-source": the worker.ts beside its importer, bundled into a string.
// A worker that starts from a string needs no help from the user's bundler.
import { dirname, join } from 'node:path';
import { build } from 'esbuild';

const MODULE = /^\.\/worker-source$/;
const SUFFIX = '.source.js';

async function moduleOf(worker) {
  const { outputFiles } = await build({
    entryPoints: [worker],
    bundle: true,
    minify: true,
    write: false,
    format: 'iife',
    target: 'es2022',
  });
  return `export const WORKER_SOURCE = ${JSON.stringify(outputFiles[0].text)};`;
}

export const inlineWorkerForEsbuild = {
  name: 'inline-worker',
  setup({ onResolve, onLoad }) {
    const namespace = 'inline-worker';
    onResolve({ filter: MODULE }, ({ resolveDir }) => ({
      // Each package has a worker of its own.
      path: resolveDir.split(/[\\/]/).at(-3),
      namespace,
      pluginData: join(resolveDir, 'worker.ts'),
    }));
    onLoad({ filter: /./, namespace }, async ({ pluginData }) => ({
      contents: await moduleOf(pluginData),
    }));
  },
};

export const inlineWorkerForVite = {
  name: 'inline-worker',
  enforce: 'pre',
  resolveId: (id, importer) =>
    MODULE.test(id) ? `\0${join(dirname(importer), 'worker.ts')}${SUFFIX}` : null,
  load: (id) => (id.endsWith(SUFFIX) ? moduleOf(id.slice(1, -SUFFIX.length)) : null),
};
