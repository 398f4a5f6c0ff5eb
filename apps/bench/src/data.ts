import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { Skip } from './suite';

/** The repository's root, as seen from apps/bench/dist. */
export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

/** The path of a file of the public data. The case is skipped if it is not there. */
export function dataPath(name: string): string {
  const path = resolve(ROOT, process.env.NNCHAIN_DATA ?? '../shared/data', name);
  if (!existsSync(path)) throw new Skip(`${name} is missing; set NNCHAIN_DATA`);
  return path;
}

export function readData(name: string): string {
  const bytes = readFileSync(dataPath(name));
  return (name.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString();
}
