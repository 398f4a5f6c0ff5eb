// Checks of what users install. They need a build, the npm registry and Chromium: see CONTRIBUTING.md.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/release/*.test.js'], testTimeout: 600_000, hookTimeout: 600_000 },
});
