// Runs the command line in a scratch folder: in this process, or built and spawned.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, vi } from 'vitest';

import { runProgram } from '../src/program';

// In this process the search runs in the job's own thread, which starts sooner.
vi.mock('../src/searches', () => ({ solveTour: undefined, planFleet: undefined }));
vi.mock('../src/job-thread', () => ({ needsThread: () => false }));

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

/** With `options` for its standard input, the built command is spawned. */
export async function nnchain(args, options) {
  if (options) return spawned(args, options);
  const printed = { stdout: '', stderr: '' };
  const spies = ['stdout', 'stderr'].map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => (printed[name] += text)),
  );
  const folder = process.cwd();
  process.chdir(scratch);
  try {
    return { status: await runProgram(args), ...printed };
  } finally {
    process.chdir(folder);
    for (const spy of spies) spy.mockRestore();
  }
}

export function spawned(args, options = {}) {
  const settings = { cwd: scratch, encoding: 'utf8', maxBuffer: 2 ** 28, ...options };
  return spawnSync(process.execPath, [BIN, ...args], settings);
}

/** The --json result of a run that must succeed. */
export async function json(args, options) {
  const { status, stdout, stderr } = await nnchain([...args, '--json'], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** Asserts that a run fails with this exit code and one line, apart from any warnings. */
export async function expectRefusal(args, message, code = 1) {
  const { status, stdout, stderr } = await nnchain(args);
  const lines = stderr.split('\n').filter((line) => line && !line.startsWith('nnchain: warning'));
  expect(lines).toHaveLength(1);
  expect(lines[0]).toMatch(message);
  expect({ status, stdout }).toEqual({ status: code, stdout: '' });
}
