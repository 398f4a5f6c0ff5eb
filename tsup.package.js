// The build of every package under packages/: ESM, CJS and types from src/index.ts.
import { defineConfig } from 'tsup';

export default defineConfig({
  entry: ['src/index.ts'],
  format: ['esm', 'cjs'],
  platform: 'neutral',
  target: 'es2022',
  tsconfig: '../../tsconfig.json',
  dts: true,
});
