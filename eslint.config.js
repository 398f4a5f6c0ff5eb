import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { allEntries } from './scripts/entries.js';
import { noImportCycle } from './scripts/no-import-cycle.js';

/** What each package may import. Imports go down only, and no solver imports another. */
const layers = {
  'spatial-index': [],
  'graph-nn': ['spatial-index'],
  'nnc-core': [],
  tsp: ['nnc-core', 'spatial-index', 'graph-nn'],
  fleet: ['nnc-core', 'spatial-index'],
  motorcycle: ['nnc-core', 'spatial-index'],
  'stable-matching': ['nnc-core', 'spatial-index', 'graph-nn'],
  'straight-skeleton': ['spatial-index'],
  'server-cover': ['nnc-core', 'spatial-index'],
  clustering: ['nnc-core', 'spatial-index'],
  routing: ['spatial-index', 'tsp'],
  plot: ['spatial-index', 'tsp'],
};

/** These stand above the solvers, and are the only packages with outside libraries. */
const libraries = {
  routing: ['fflate$', 'pbf$', 'saxes$'],
  plot: [
    'color-name$',
    'saxes$',
    'svgpath$',
    'clipper2-ts$',
    'css-select$',
    'css-what$',
    'postcss(/lib/parse)?$',
  ],
};

const subpaths = allEntries(import.meta.dirname).map(({ subpath }) => subpath);

const pastTheEntry = {
  regex: `^@nnchain/(?!(${subpaths.join('|')})$)[^/]+/|^(\\.\\./)+(packages/|apps/|(${Object.keys(layers).join('|')})/(src|dist))`,
  message: 'Import another package through an entry that its package.json exports.',
};

function layerRules([name, below]) {
  const packages = below.map((lower) => `@nnchain/${lower}(/|$)`);
  const allowed = ['\\.', ...packages, ...(libraries[name] ?? [])].join('|');
  const outside = {
    regex: `^(?!${allowed})`,
    message: `${name} may import only ${below.join(', ') || 'its own files'}.`,
  };
  return {
    files: [`packages/${name}/src/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: [outside, pastTheEntry] }] },
  };
}

/** The nearest-point and extreme-point indexes know nothing of ray shooting. */
const apartFromRays = {
  files: ['packages/spatial-index/src/{exact,extremes,input,kd,metrics,nearest}/**'],
  rules: {
    'no-restricted-syntax': [
      'error',
      {
        selector: 'ImportDeclaration[source.value=/\\W(rays|polygons)\\W/]',
        message: 'This folder lies below rays/ and polygons/.',
      },
    ],
  },
};

export default defineConfig(
  { ignores: ['**/dist', '**/.turbo', '**/coverage', 'bench-results'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    plugins: { nnchain: { rules: { 'no-import-cycle': noImportCycle } } },
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      'nnchain/no-import-cycle': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      'no-restricted-imports': ['error', { patterns: [pastTheEntry] }],
    },
  },
  {
    // Packages run in browsers and workers too.
    files: ['packages/*/src/**'],
    rules: {
      'no-console': 'error',
      'no-restricted-globals': ['error', 'process', 'Buffer', 'require', 'global', '__dirname'],
      'no-restricted-imports': ['error', { paths: builtinModules, patterns: ['node:*'] }],
    },
  },
  {
    // So do the jobs, which may also use outside libraries.
    files: ['apps/jobs/src/**'],
    rules: {
      'no-console': 'error',
      'no-restricted-globals': ['error', 'process', 'Buffer', 'require', 'global', '__dirname'],
      'no-restricted-imports': [
        'error',
        { paths: builtinModules, patterns: [{ group: ['node:*'] }, pastTheEntry] },
      ],
    },
  },
  Object.entries(layers).map(layerRules),
  apartFromRays,
  // The one entry that starts threads. Only the export condition "node" leads to it.
  { files: ['packages/*/src/parallel/index.ts'], rules: { 'no-restricted-imports': 'off' } },
);
