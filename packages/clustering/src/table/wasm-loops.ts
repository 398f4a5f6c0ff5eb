import { instantiateWasm } from '@nnchain/spatial-index/toolkit';
import type { KeyLoops } from './key-loops';
import { KEYS_BYTES } from './keys-bytes';

const start = (list: ArrayBufferView): number => list.byteOffset;
const end = (list: ArrayBufferView): number => list.byteOffset + list.byteLength;

/** With room for `length` doubles. Undefined where WebAssembly cannot be had. */
export function wasmLoops(length: number): KeyLoops | undefined {
  const instance = instantiateWasm<Exclude<keyof KeyLoops, 'buffer'>>(KEYS_BYTES, length);
  if (!instance) return undefined;
  const { exports, buffer } = instance;
  return {
    buffer,
    readColumn({ madeAt, columns, chosen }, count, since, column, stride, row) {
      const lists = [start(madeAt), start(columns), start(chosen)];
      exports.readColumn(...lists, 4 * count, since, start(column), 8 * stride, start(row));
    },
    moveRow(values, from, to, columns) {
      const base = start(values);
      exports.moveRow(base + 8 * from, base + 8 * to, start(columns), end(columns));
    },
    firstLeast: (row, bound) => exports.firstLeast(start(row), row.length, bound),
    farthest: (row, goneRow) => exports.farthest(start(row), end(row), start(goneRow)),
    mean: (row, goneRow, keptWeight, goneWeight) =>
      exports.mean(start(row), end(row), start(goneRow), keptWeight, goneWeight),
    ward: (row, goneRow, sizes, keptSize, goneSize, between) =>
      exports.ward(start(row), end(row), start(goneRow), start(sizes), keptSize, goneSize, between),
  };
}
