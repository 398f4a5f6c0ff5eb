import { defineConfig } from 'tsup';

export default defineConfig({
  entry: ['src/nnchain.ts'],
  format: 'esm',
  target: 'node20',
  tsconfig: '../../tsconfig.json',
  splitting: false,
});
