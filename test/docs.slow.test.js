// The examples in the source's comments and in the guides run, and print what they say they do.
import { cpSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGES, readText, ROOT, run, scratchFolder } from '../test-support/workspace.js';

const scratch = scratchFolder();
mkdirSync(join(scratch, 'node_modules/@nnchain'), { recursive: true });
for (const name of PACKAGES)
  symlinkSync(
    join(ROOT, 'packages', name),
    join(scratch, 'node_modules/@nnchain', name),
    'junction',
  );
cpSync(join(ROOT, 'examples'), join(scratch, 'examples'), { recursive: true });

const programsIn = (text) =>
  [...text.matchAll(/^```js\n(import .*?)^```/gms)].map(([, code]) => code);

/** `// …` after a log is its output. */
function expectToRun(code) {
  const expected = [...code.matchAll(/^console\.log\(.*\); \/\/ (.*)$/gm)].map(
    ([, line]) => `${line}\n`,
  );
  expect(expected, code).not.toHaveLength(0);
  writeFileSync(join(scratch, 'example.mjs'), code);
  expect(run('node', ['example.mjs'], scratch), code).toBe(expected.join(''));
}

/** Parts for building solvers, which their packages' READMEs and the guides show at work. */
const PARTS = { 'spatial-index': /^(?!KdTree|closestPair)/, 'nnc-core': /^(oneWay|soft|twoSided)/ };

test.each(PACKAGES)('each main function of %s has an example that runs', async (name) => {
  const files = readdirSync(join(ROOT, 'packages', name, 'src'), { recursive: true });
  const programs = files
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) =>
      programsIn(readText('packages', name, 'src', file).replace(/^ *\* ?/gm, '')),
    );
  programs.forEach(expectToRun);
  const exported = await import(join(ROOT, 'packages', name, 'dist/index.js'));
  const lacking = Object.keys(exported).filter(
    (key) =>
      typeof exported[key] === 'function' &&
      !PARTS[name]?.test(key) &&
      !programs.some((code) => code.includes(`${key}(`)),
  );
  expect(lacking).toEqual([]);
});

const guides = readdirSync(join(ROOT, 'docs/guides')).map((name) => `docs/guides/${name}`);

test.each([...guides, 'apps/cli/README.md'])('the examples of %s run', (path) => {
  const page = readText(path);
  const commands = [...page.matchAll(/^\$ nnchain ((?:.*\\\n)*.*)\n((?:(?!\$ |```).*\n)*)/gm)];
  expect(commands.length + programsIn(page).length).toBeGreaterThan(0);
  for (const [, line, shown] of commands) {
    const words = line.replaceAll('\\\n', '').match(/"[^"]*"|'[^']*'|\S+/g);
    const args = words.map((word) => word.replace(/^(["'])(.*)\1$/, '$2'));
    const printed = run('node', [join(ROOT, 'apps/cli/dist/nnchain.js'), ...args], scratch);
    // A page may leave lines out. Warnings are not on standard output.
    for (const each of shown.split('\n').filter((text) => !/^(…|nnchain: |$)/.test(text)))
      expect(printed, line).toContain(each);
  }
  programsIn(page).forEach(expectToRun);
});
