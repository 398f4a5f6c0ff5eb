import { instantiateWasm } from '@nnchain/spatial-index/toolkit';
import type { Kernel } from './kernel';
import { TILES_BYTES } from './tiles-bytes';

/** Undefined where WebAssembly cannot be had. */
export function wasmKernel(length: number): Kernel | undefined {
  const instance = instantiateWasm<'tiles' | 'row'>(TILES_BYTES, length);
  if (!instance) return undefined;
  const { exports, buffer } = instance;
  return {
    memory: new Float64Array(buffer),
    tiles: (row, end, column, panel, out, stride) =>
      exports.tiles(8 * row, 8 * end, 8 * column, 8 * panel, 8 * out, 8 * stride),
    row: (at, end, dimension, out, roots) =>
      exports.row(8 * at, 8 * end, 8 * dimension, 8 * out, +roots),
  };
}
