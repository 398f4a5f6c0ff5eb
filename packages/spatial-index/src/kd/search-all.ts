import type { Space } from '../metrics/space';
import { AXIS_OR_MASK, CHILD, type Cells } from './cells';
import type { Search } from './search';
import type { SearchRules } from './search-rules';

const BLOCK = 256;
const BLOCK_RESULTS = 4096;

/** The neighbours of many queries: k for each, nearest first, padded with -1 and Infinity. */
export interface AllNeighbours {
  indices: Int32Array;
  distances: Float64Array;
}

/** Answers embedded queries leaf by leaf, so that each finds what it reads in the cache. */
export function searchAll(
  search: Search,
  space: Space,
  queries: Float64Array,
  rules: SearchRules,
): AllNeighbours {
  const { cells } = search;
  const { k } = rules;
  const count = queries.length / cells.width;
  const indices = new Int32Array(count * k);
  const distances = new Float64Array(count * k);
  if (k === 0) return { indices, distances };
  const leaves = leavesOf(queries, cells);
  const order = byLeaf(leaves, cells);
  // A block's queries are fetched, and its answers stored, in loops of their own, where cache misses overlap.
  const { width } = cells;
  const size = Math.max(1, Math.min(BLOCK, Math.floor(BLOCK_RESULTS / k)));
  const block = {
    queries: new Float64Array(size * width),
    leaves: new Int32Array(size),
    indices: new Int32Array(size * k),
    keys: new Float64Array(size * k),
  };
  for (let first = 0; first < count; first += size) {
    const length = Math.min(size, count - first);
    for (let i = 0; i < length; i++) {
      const query = order[first + i];
      block.leaves[i] = leaves[query];
      for (let axis = 0; axis < width; axis++)
        block.queries[i * width + axis] = queries[query * width + axis];
    }
    block.indices.fill(-1);
    for (let i = 0; i < length; i++) {
      search.from(block.queries, i, rules, block.leaves[i]);
      search.takeInto(block.indices, block.keys, i * k);
    }
    for (let i = 0; i < length; i++) {
      for (let from = i * k, to = order[first + i] * k; from < (i + 1) * k; from++, to++) {
        indices[to] = block.indices[from];
        distances[to] = block.indices[from] < 0 ? Infinity : space.distanceOf(block.keys[from]);
      }
    }
  }
  return { indices, distances };
}

/** The queries of a block go down together, a level at a time, so that they wait for memory together. */
function leavesOf(queries: Float64Array, { links, splits, width }: Cells): Int32Array {
  const leaves = new Int32Array(queries.length / width);
  for (let first = 0; first < leaves.length; first += BLOCK) {
    const end = Math.min(first + BLOCK, leaves.length);
    for (let isMoving = true; isMoving;) {
      isMoving = false;
      for (let query = first; query < end; query++) {
        const cell = leaves[query];
        const child = links[4 * cell + CHILD];
        if (child < 0) continue;
        leaves[query] =
          child + +(queries[query * width + links[4 * cell + AXIS_OR_MASK]] >= splits[cell]);
        isMoving = true;
      }
    }
  }
  return leaves;
}

/** A counting sort. Cells are numbered as they were built, so close numbers are close in space. */
function byLeaf(leaves: Int32Array, { cellCount }: Cells): Int32Array {
  // With few queries, several leaves share a bucket.
  const shift = Math.max(0, Math.clz32(leaves.length) - Math.clz32(cellCount));
  const starts = new Int32Array((cellCount >> shift) + 2);
  for (let query = 0; query < leaves.length; query++) starts[(leaves[query] >> shift) + 1]++;
  for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
  const order = new Int32Array(leaves.length);
  for (let query = 0; query < leaves.length; query++)
    order[starts[leaves[query] >> shift]++] = query;
  return order;
}
