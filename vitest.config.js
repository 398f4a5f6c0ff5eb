import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

export default defineConfig({
  root,
  resolve: {
    // Tests run on the sources, so a package can be tested without building those below it.
    alias: [{ find: /^@nnchain\/([a-z-]+)$/, replacement: `${root}packages/$1/src/index.ts` }],
  },
  test: {
    include: ['{packages,apps}/*/test/**/*.test.js', 'test/*.test.js'],
    setupFiles: ['test-support/seed.js'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
