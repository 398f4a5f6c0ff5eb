import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGES, readText, ROOT, run, scratchFolder } from '../../test-support/workspace.js';

const scratch = scratchFolder();

test.each(PACKAGES)('%s passes publint and attw', (name) => {
  const folder = join(ROOT, 'packages', name);
  expect(JSON.parse(readText('packages', name, 'package.json')).sideEffects).toBe(false);
  run(
    'pnpm',
    ['--config.ignore-scripts=true', 'pack', '--pack-destination', join(scratch, name)],
    folder,
  );
  const tarball = join(scratch, name, readdirSync(join(scratch, name))[0]);
  expect(run('publint', ['run', tarball, '--strict'], folder)).toContain('All good');
  expect(run('attw', [tarball, '--no-definitely-typed'], folder)).toContain('No problems found');
});

test('the command line passes publint', () => {
  expect(run('publint', ['--strict'], join(ROOT, 'apps/cli'))).toContain('All good');
});
