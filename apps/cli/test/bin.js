// Runs the built command line in a scratch folder.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect } from 'vitest';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
export const BIN = join(ROOT, 'apps/cli/dist/nnchain.js');
export const scratch = mkdtempSync(join(tmpdir(), 'nnchain-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

export const example = (name) => join(ROOT, 'examples', name);

/** Writes a file in the scratch folder, and returns its name. */
export function file(name, content) {
  writeFileSync(join(scratch, name), content);
  return name;
}

export const written = (name) => readFileSync(join(scratch, name), 'utf8');

export function nnchain(args, options = {}) {
  const settings = { cwd: scratch, encoding: 'utf8', maxBuffer: 2 ** 28, ...options };
  return spawnSync(process.execPath, [BIN, ...args], settings);
}

/** The --json result of a run that must succeed. */
export function json(args, options) {
  const { status, stdout, stderr } = nnchain([...args, '--json'], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** Asserts that a run fails with this exit code and one line, apart from any warnings. */
export function expectRefusal(args, message, code = 1) {
  const { status, stdout, stderr } = nnchain(args);
  const lines = stderr.split('\n').filter((line) => line && !line.startsWith('nnchain: warning'));
  expect(lines).toHaveLength(1);
  expect(lines[0]).toMatch(message);
  expect({ status, stdout }).toEqual({ status: code, stdout: '' });
}
