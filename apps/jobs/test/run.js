// Runs jobs in this process, on files that are given as text or bytes.
import { readFileSync } from 'node:fs';
import { AS_FLAGS, InputError, JOBS, runJob, spell } from '@nnchain/jobs';
import { expect } from 'vitest';

export const jobNamed = (name) => JOBS.find((job) => job.name === name);

export const fileOf = (name, content) => ({ name, bytes: new Uint8Array(Buffer.from(content)) });

export const textOf = (chunks) =>
  Buffer.concat([...chunks].map((chunk) => Buffer.from(chunk))).toString();

/**
 * The products of the job with this name, with `json` for the result as it is printed, and `text`
 * for a file. Warnings and errors name options as the command line does.
 */
export async function run(name, contents, { outputs, ...options } = {}) {
  const files = Object.fromEntries(
    Object.entries(contents).map(([key, content]) => [
      key,
      fileOf(key === 'file' ? 'in' : key, content),
    ]),
  );
  const warnings = [];
  const host = { warn: (message) => warnings.push(message) };
  const products = await runJob(jobNamed(name), { files, options, outputs }, host).catch(
    (error) => {
      throw Object.defineProperty(error, 'message', { value: spell(error.message, AS_FLAGS) });
    },
  );
  const text = (kind) => textOf(products.file(kind));
  return {
    ...products,
    summary: spell(products.summary(), AS_FLAGS),
    warnings: spell(warnings.join('\n'), AS_FLAGS),
    text,
    json: JSON.parse(text('.json')),
  };
}

export const tsp = (file, options) => run('tsp', { file }, options);

export const cluster = (file, options) => run('cluster', { file }, { clusters: 2, ...options });

/** A file of the folder `cases`. */
export const caseFile = (path) => readFileSync(new URL(`cases/${path}`, import.meta.url));

export async function expectRefusal(running, message) {
  await expect(running).rejects.toThrow(InputError);
  await expect(running).rejects.toThrow(message);
}
