// Beside each NAME.wat of the packages, writes NAME-bytes.ts, so that building needs no assembler.
import { writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { assemble, watFiles } from './assemble.js';

for (const path of watFiles()) {
  const name = basename(path, '.wat');
  const filepath = path.replace(/\.wat$/, '-bytes.ts');
  const text =
    `// Generated from ${name}.wat by \`npm run wasm\`. Do not edit.\n` +
    `export const ${name.toUpperCase()}_BYTES: readonly number[] = [${await assemble(path)}];\n`;
  writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
}
