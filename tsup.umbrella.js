// The root package, which is what a git URL installs: every package as a subpath, and the bin.
import { readdirSync } from 'node:fs';
import { defineConfig } from 'tsup';

const entry = Object.fromEntries(
  readdirSync('packages').map((name) => [name, `packages/${name}/src/index.ts`]),
);

export default defineConfig([
  // Splitting keeps each class single across the subpaths.
  {
    entry,
    format: ['esm', 'cjs'],
    platform: 'neutral',
    target: 'es2022',
    splitting: true,
    dts: true,
  },
  { entry: ['apps/cli/src/nnchain.ts'], format: 'esm', target: 'node20', splitting: false },
]);
