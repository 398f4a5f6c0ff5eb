import { mkdirSync, readdirSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { PACKAGES, readText, ROOT, run, scratchFolder } from '../test-support/workspace.js';

const scratch = scratchFolder();
const manifestOf = (name) => JSON.parse(readText('packages', name, 'package.json'));

const dependenciesOf = (name) => Object.keys(manifestOf(name).dependencies ?? {});
const isOurs = (dependency) => dependency.startsWith('@nnchain/');

/** The package and all of ours that it depends on. */
function closureOf(name) {
  const below = dependenciesOf(name)
    .filter(isOurs)
    .map((full) => full.replace('@nnchain/', ''));
  return [...new Set([name, ...below.flatMap(closureOf)])].sort();
}

/** The workspace's copies of a package's outside libraries, so that no registry is needed. */
const librariesOf = (name) =>
  dependenciesOf(name)
    .filter((dependency) => !isOurs(dependency))
    .map((library) => [
      library,
      `file:${realpathSync(join(ROOT, 'packages', name, 'node_modules', library))}`,
    ]);

function install(names, label) {
  const folder = join(scratch, label);
  mkdirSync(folder);
  const dependencies = Object.fromEntries(names.flatMap(librariesOf));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ dependencies }));
  const tarballs = names.map((name) =>
    join(scratch, `nnchain-${name}-${manifestOf(name).version}.tgz`),
  );
  run(
    'npm',
    ['install', '--offline', '--no-audit', '--no-fund', '--ignore-scripts', ...tarballs],
    folder,
  );
  return folder;
}

/** Runs each complete example of a page by import and by require. `// …` after a log is its output. */
function expectExamplesToRun(page, folder) {
  const examples = [...page.matchAll(/^```js\n(import .*?)^```/gms)].map(([, code]) => code);
  expect(examples.length).toBeGreaterThan(0);
  for (const code of examples) {
    const expected = [...code.matchAll(/^console\.log\(.*\); \/\/ (.*)$/gm)].map(
      ([, output]) => `${output}\n`,
    );
    expect(expected.length).toBeGreaterThan(0);
    writeFileSync(join(folder, 'example.mjs'), code);
    writeFileSync(
      join(folder, 'example.cjs'),
      code.replace(/^import (\{[^}]*\}) from (.*);/gm, 'const $1 = require($2);'),
    );
    for (const script of ['example.mjs', 'example.cjs'])
      expect(run('node', [script], folder)).toBe(expected.join(''));
  }
}

beforeAll(() => {
  // The packages are built already, and other tests are reading those files.
  run(
    'pnpm',
    [
      '--config.ignore-scripts=true',
      '--filter',
      './packages/*',
      'pack',
      '--pack-destination',
      scratch,
    ],
    ROOT,
  );
});

test.each(PACKAGES)('%s installs with only the packages below it, and its README runs', (name) => {
  const folder = install(closureOf(name), name);
  const isOnSolvers = ['plot', 'routing'].includes(name);
  expect(
    readdirSync(join(folder, 'node_modules')).filter((entry) => !entry.startsWith('.')),
  ).toEqual([
    '@nnchain',
    ...(isOnSolvers
      ? librariesOf(name)
          .map(([library]) => library)
          .sort()
      : []),
  ]);
  const others = closureOf(name).filter((other) => other !== name);
  const allowed = ['graph-nn', 'nnc-core', 'spatial-index', ...(isOnSolvers ? ['tsp'] : [])];
  expect(allowed).toEqual(expect.arrayContaining(others));
  expectExamplesToRun(readText('packages', name, 'README.md'), folder);
});

test('the main README runs', () => {
  expectExamplesToRun(readText('README.md'), install(PACKAGES, 'all'));
});
