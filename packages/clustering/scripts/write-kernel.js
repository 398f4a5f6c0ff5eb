import { writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { assemble } from './assemble.js';

for (const path of ['kernel/tiles', 'table/keys']) {
  const name = basename(path);
  const bytes = await assemble(path);
  writeFileSync(
    new URL(`../src/${path}-bytes.ts`, import.meta.url),
    `// Generated from ${name}.wat by \`npm run kernel\`. Do not edit.\n` +
      `export const ${name.toUpperCase()}_BYTES: readonly number[] = [${bytes.join(', ')}];\n`,
  );
}
