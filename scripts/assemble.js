import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import loadWabt from 'wabt';

const PACKAGES = fileURLToPath(new URL('../packages', import.meta.url));

/** The path of each WebAssembly source file. */
export function watFiles() {
  return readdirSync(PACKAGES).flatMap((name) => {
    const source = join(PACKAGES, name, 'src');
    const files = readdirSync(source, { recursive: true });
    return files.filter((file) => file.endsWith('.wat')).map((file) => join(source, file));
  });
}

/** The bytes of the module that a .wat file describes. */
export async function assemble(path) {
  const module = (await loadWabt()).parseWat(path, new Uint8Array(readFileSync(path)), {
    simd: true,
  });
  module.validate();
  return [...module.toBinary({}).buffer];
}
