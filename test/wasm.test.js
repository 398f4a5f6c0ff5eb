import { expect, test } from 'vitest';
import { assemble, watFiles } from '../scripts/assemble.js';

test.each(watFiles())('the inlined module is what %s builds to', async (path) => {
  const inlined = await import(path.replace(/\.wat$/, '-bytes.ts'));
  expect(Object.values(inlined)).toEqual([await assemble(path)]);
});
