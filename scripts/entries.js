// The public entries of the packages, as their manifests list them. The export "." is built from
// src/index.ts, and an export "./NAME" from src/NAME/index.ts. An export with a "node" condition has
// src/NAME/browser.ts for other hosts, with the same types.
import { readdirSync, readFileSync } from 'node:fs';

/**
 * `subpath` follows "@nnchain/" in an import, `source` is relative to the package's folder, and
 * `file` is the name in dist/, without its extension.
 */
export function entriesOf(folder, name) {
  const { exports } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  return Object.keys(exports)
    .filter((key) => key !== './package.json')
    .map((key) => ({
      name,
      subpath: name + key.slice(1),
      source: `src${key.slice(1)}/index.ts`,
      file: key.slice(2) || 'index',
      browserSource: exports[key].node && `src${key.slice(1)}/browser.ts`,
    }));
}

/** The entries of every package in the workspace at `root`. */
export function allEntries(root) {
  return readdirSync(`${root}/packages`).flatMap((name) =>
    entriesOf(`${root}/packages/${name}`, name),
  );
}

/** esbuild turns each top-level `const` into a `var`, which V8 reads anew in every step of a loop. */
const keepConstants = {
  name: 'keep-constants',
  renderChunk: (code) => ({
    code: code.replace(/^var ([A-Z][A-Z\d_]* = [\d.e-]+;)$/gm, 'const $1'),
  }),
};

/** tsup's settings for some entries. `nameOf` gives a name in dist/, and `folderOf` a package's folder. */
export function buildOf(entries, nameOf, folderOf) {
  const sources = (key, suffix) =>
    Object.fromEntries(
      entries
        .filter((entry) => entry[key])
        .map((entry) => [nameOf(entry) + suffix, `${folderOf(entry)}/${entry[key]}`]),
    );
  return {
    entry: { ...sources('source', ''), ...sources('browserSource', '.browser') },
    dts: { entry: sources('source', '') },
    format: ['esm', 'cjs'],
    platform: 'neutral',
    target: 'es2022',
    external: [/^node:/],
    removeNodeProtocol: false,
    plugins: [keepConstants],
    // Splitting keeps each class single across the entries. With treeshake, Rollup makes the CJS
    // chunks; without it Sucrase does, and turns every ?. and ?? into a slow call.
    splitting: entries.length > 1,
    treeshake: entries.length > 1,
  };
}
