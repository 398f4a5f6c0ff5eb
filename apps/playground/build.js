// Writes the playground as one HTML file, straight from the sources, and prints its address.
// The file goes to dist/index.html, or to the path that is given as an argument.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { inlineWorkerForEsbuild } from '../../scripts/inline-worker.js';

const here = fileURLToPath(new URL('.', import.meta.url));
const root = join(here, '../..');

/** Thin lines would fade away in a small picture. */
const bolder = (svg) => svg.replace(/(?<=stroke-width=")[\d.]+/g, (width) => 2.2 * width);

async function bundle(entry, options) {
  const { outputFiles } = await build({
    entryPoints: [join(here, 'src', entry)],
    tsconfig: join(root, 'tsconfig.json'),
    bundle: true,
    minify: true,
    write: false,
    format: 'iife',
    target: 'es2022',
    ...options,
  });
  return outputFiles[0].text;
}

/** Runs each job's examples, for the pictures of the first screen. Gives those, and the files that they use. */
async function solveExamples() {
  const source = await bundle('../../jobs/src/index.ts', { format: 'esm' });
  const { JOBS, parseOptions, PICTURE, runJob } = await import(
    `data:text/javascript;base64,${Buffer.from(source).toString('base64')}`
  );
  const [texts, pictures] = [{}, {}];
  for (const job of JOBS) {
    for (const { title, given } of job.examples) {
      const files = {};
      for (const [key, name] of Object.entries(given)) {
        if (!(key in job.files) && job.options[key].type !== 'file') continue;
        files[key] = { name, bytes: readFileSync(join(root, 'examples', name)) };
        texts[name] = String(files[key].bytes);
      }
      const products = await runJob(
        job,
        { files, options: parseOptions(job, given) },
        { warn() {} },
      );
      pictures[title] = bolder([...products.file(PICTURE)].join(''));
    }
  }
  return { EXAMPLE_FILES: JSON.stringify(texts), EXAMPLE_PICTURES: JSON.stringify(pictures) };
}

const worker = await bundle('worker.ts', {
  alias: Object.fromEntries(
    ['tsp', 'fleet'].map((name) => [
      `@nnchain/${name}/parallel`,
      join(root, 'packages', name, 'src/parallel/browser.ts'),
    ]),
  ),
  plugins: [inlineWorkerForEsbuild],
});
const script = await bundle('main.ts', {
  define: { WORKER_SOURCE: JSON.stringify(worker), ...(await solveExamples()) },
});
const style = await bundle('style.css');

// esbuild escapes "</script". A "<!--" in a string would also change where the element ends.
const page = readFileSync(join(here, 'src/index.html'), 'utf8')
  .replace('<!-- style -->', () => `<style>${style}</style>`)
  .replace('<!-- script -->', () => `<script>${script.replaceAll('<!--', '\\x3c!--')}</script>`);

const path = resolve(process.argv[2] ?? join(here, 'dist/index.html'));
mkdirSync(dirname(path), { recursive: true });
writeFileSync(path, page);
console.log(`Open ${pathToFileURL(path)}`);
