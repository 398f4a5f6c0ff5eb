// What is released must keep working. A difference here may only add: see CONTRIBUTING.md.
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { bundle, PACKAGES, readText, ROOT, run } from '../test-support/workspace.js';

/** Declarations without their comments and private members, one statement after another by name. */
function outline(declarations) {
  const source = ts.createSourceFile('index.d.ts', declarations, ts.ScriptTarget.Latest);
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  const print = (node) => printer.printNode(ts.EmitHint.Unspecified, node, source);
  const statements = source.statements
    .filter((node) => !ts.isImportDeclaration(node))
    .map(print)
    .sort();
  const isPublic = (line) => !line.trimStart().startsWith('private ');
  return `${statements.join('\n').split('\n').filter(isPublic).join('\n')}\n`;
}

test.each(PACKAGES)("%s's types are as recorded", async (name) => {
  await expect(outline(readText('packages', name, 'dist/index.d.ts'))).toMatchFileSnapshot(
    `../api/${name}.txt`,
  );
});

test("the command line's arguments and flags are as recorded", async () => {
  const help = (...args) =>
    run('node', [join(ROOT, 'apps/cli/dist/nnchain.js'), ...args, '--help'], ROOT);
  const commands = [...help().matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  const lines = commands.flatMap((name) =>
    help(name).match(/^Usage: .*|^ {2}--[\w-]+( <[^>]+>)?/gm),
  );
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('../api/cli.txt');
});

test('importing only multiFragmentTour pulls in no graph, hull or local-search code', async () => {
  const everything = await bundle(
    PACKAGES.map((name) => `export * from '@nnchain/${name}';`).join(''),
  );
  const greedy = await bundle("export { multiFragmentTour } from '@nnchain/tsp';");
  for (const name of [
    'DijkstraIndex',
    'SeparatorIndex',
    'ConvexHull',
    'CurtainIndex',
    'LinKernighan',
    'TwoLevelTour',
  ]) {
    expect([name, everything.includes(name), greedy.includes(name)]).toEqual([name, true, false]);
  }
  expect(greedy).not.toContain('graph-nn');
});
