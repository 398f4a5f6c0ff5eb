import { readFileSync } from 'node:fs';
import loadWabt from 'wabt';

/** The bytes of the module that src/PATH.wat describes. */
export async function assemble(path) {
  const text = readFileSync(new URL(`../src/${path}.wat`, import.meta.url));
  const module = (await loadWabt()).parseWat(`${path}.wat`, new Uint8Array(text), { simd: true });
  module.validate();
  return [...module.toBinary({}).buffer];
}
