import { planeBoxKey } from './boxes';
import { bitOf, highWordOffset, lowestBit, select } from '../toolkit/branchless';
import { AXIS_OR_MASK, CHILD, LEAST, MAX_LEAF_SIZE, PARENT, siblingOf, type Cells } from './cells';

const STACK_SIZE = 96;

/**
 * The commonest search: for the one nearest point in the Euclidean plane, with no filter or limit.
 * As a single loop, it keeps the query, the bound and the arrays in registers.
 */
export class PlaneSearch {
  /** The last answer: its slot or -1, and its key. */
  slot = -1;
  key = Infinity;
  /** The keys of the leaf that is being scanned, and the same memory as words. */
  private readonly keys = new Float64Array(MAX_LEAF_SIZE);
  private readonly keyWords = new Int32Array(this.keys.buffer);
  private readonly highWord = highWordOffset();
  /** The cells that are yet to be visited, and their keys. */
  private readonly stack = new Int32Array(STACK_SIZE);
  private readonly stackKeys = new Float64Array(STACK_SIZE);

  constructor(private readonly cells: Cells) {}

  /** Searches from point `i` of `query`, which is in `leaf`. Returns false if the tree is too deep. */
  find(
    query: Float64Array,
    i: number,
    leaf: number,
    skipSlot: number,
    otherSkipSlot: number,
  ): boolean {
    const { links, boxes, coords, indices, slotOf } = this.cells;
    const { stack, stackKeys, keys, keyWords, highWord } = this;
    const x = query[i << 1];
    const y = query[(i << 1) | 1];
    let bestKey = Infinity;
    let best = -1;
    // All of `reached` has been searched, or waits on the stack.
    let reached = leaf;
    let waiting = 0;
    let cell = leaf;

    climb: for (;;) {
      const child = links[(cell << 2) | CHILD];
      const isOnePlace =
        child >= 0 &&
        boxes[cell << 2] === boxes[(cell << 2) | 2] &&
        boxes[(cell << 2) | 1] === boxes[(cell << 2) | 3];
      const least = isOnePlace ? slotOf[links[(cell << 2) | LEAST]] : -1;
      if (isOnePlace && least !== skipSlot && least !== otherSkipSlot) {
        // Copies of one point, which were let in because the first of them is the best so far.
        bestKey = planeBoxKey(boxes, cell, x, y);
        best = least;
      } else if (child >= 0) {
        if (waiting + 2 > stack.length) return false;
        const leftKey = planeBoxKey(boxes, child, x, y);
        const rightKey = planeBoxKey(boxes, child + 1, x, y);
        const leftWinsTies = links[(child << 2) | LEAST] < links[((child + 1) << 2) | LEAST];
        const leftOnTop = +(leftKey < rightKey) | (+(leftKey <= rightKey) & +leftWinsTies);
        stack[waiting + leftOnTop] = child;
        stackKeys[waiting + leftOnTop] = leftKey;
        stack[waiting + 1 - leftOnTop] = child + 1;
        stackKeys[waiting + 1 - leftOnTop] = rightKey;
        waiting += 2;
      } else {
        const first = ~child;
        const skipped = bitOf(skipSlot - first) | bitOf(otherSkipSlot - first);
        // The slots whose keys have the least high word: nearly always just the nearest.
        let closest = 0;
        let leastWord = 0x7fffffff;
        for (
          let rest = links[(cell << 2) | AXIS_OR_MASK] & ~skipped;
          rest !== 0;
          rest &= rest - 1
        ) {
          const bit = lowestBit(rest);
          const dx = coords[(first + bit) << 1] - x;
          const dy = coords[((first + bit) << 1) | 1] - y;
          keys[bit] = dx * dx + dy * dy;
          const word = keyWords[(bit << 1) | highWord];
          closest = select(word < leastWord, 0, closest) | (+(word <= leastWord) << bit);
          leastWord = select(word < leastWord, word, leastWord);
        }
        for (; closest !== 0; closest &= closest - 1) {
          const bit = lowestBit(closest);
          if (
            keys[bit] < bestKey ||
            (keys[bit] === bestKey && indices[first + bit] < indices[best])
          ) {
            bestKey = keys[bit];
            best = first + bit;
          }
        }
      }

      for (;;) {
        while (waiting === 0) {
          const at = reached << 2;
          const ballIsInside =
            exceeds(x - boxes[at], bestKey) &
            exceeds(y - boxes[at | 1], bestKey) &
            exceeds(boxes[at | 2] - x, bestKey) &
            exceeds(boxes[at | 3] - y, bestKey);
          if (ballIsInside | +(reached === 0)) break climb;
          const sibling = siblingOf(reached);
          reached = links[at | PARENT];
          const key = planeBoxKey(boxes, sibling, x, y);
          if (key > bestKey) continue;
          stack[0] = sibling;
          stackKeys[0] = key;
          waiting = 1;
        }
        cell = stack[--waiting];
        const key = stackKeys[waiting];
        if (key < bestKey) break;
        if (key === bestKey && best >= 0 && links[(cell << 2) | LEAST] < indices[best]) break;
      }
    }
    this.slot = best;
    this.key = bestKey;
    return true;
  }
}

function exceeds(margin: number, key: number): number {
  return +(margin * Math.abs(margin) > key);
}
