// Other ways to the narcissistic matching. Each starts from the same vectors, and returns partners.
import { twoSidedChain, type Side } from '@nnchain/nnc-core';
import type { PointSet } from '@nnchain/spatial-index';
import { galeShapley } from '@nnchain/stable-matching';
import peer from 'stable-marriage';

function dot(a: Float64Array, i: number, b: Float64Array, j: number, k: number): number {
  let sum = 0;
  for (let axis = 0; axis < k; axis++) sum += a[i * k + axis] * b[j * k + axis];
  return sum;
}

function listsOf(own: PointSet, others: PointSet): Int32Array[] {
  const scores = new Float64Array(others.count);
  const everyone = new Int32Array(others.count).map((_, j) => j);
  return Array.from({ length: own.count }, (_, i) => {
    for (const j of everyone) scores[j] = dot(own.coords, i, others.coords, j, own.dimension);
    return everyone.slice().sort((a, b) => scores[b] - scores[a]);
  });
}

export function byGaleShapley(left: PointSet, right: PointSet): Int32Array {
  return galeShapley(listsOf(left, right), listsOf(right, left)).partners;
}

export function byStableMarriage(left: PointSet, right: PointSet): Int32Array {
  const people = [left, right].map(({ count }) =>
    Array.from({ length: count }, (_, i) => new peer.Person(i)),
  );
  [listsOf(left, right), listsOf(right, left)].forEach((lists, side) => {
    lists.forEach((list, i) =>
      people[side][i].generatePreferences(Array.from(list, (j) => people[1 - side][j])),
    );
  });
  return Int32Array.from(peer.stableMarriage(people[0]), ({ fiance }) => fiance?.name ?? -1);
}

/** The vectors that remain, packed together, and scanned for each query that needs it. */
class ScannedSide implements Side {
  readonly size: number;
  others: ScannedSide = this;
  private live: number;
  private readonly packed: Float64Array;
  private readonly items: Int32Array;
  private readonly positions: Int32Array;
  private readonly choices: Int32Array;

  constructor(private readonly vectors: PointSet) {
    this.size = this.live = vectors.count;
    this.packed = vectors.coords.slice();
    this.items = new Int32Array(this.size).map((_, item) => item);
    this.positions = this.items.slice();
    this.choices = new Int32Array(this.size).fill(-1);
  }

  isActive(item: number): boolean {
    return this.positions[item] >= 0;
  }

  best(item: number): number {
    const { others, choices } = this;
    if (choices[item] >= 0 && others.isActive(choices[item])) return choices[item];
    const { coords, dimension } = this.vectors;
    const { packed, items, live } = others;
    let most = -Infinity;
    choices[item] = -1;
    for (let at = 0; at < live; at++) {
      const score = dot(coords, item, packed, at, dimension);
      if (score <= most) continue;
      most = score;
      choices[item] = items[at];
    }
    return choices[item];
  }

  remove(item: number): void {
    const k = this.vectors.dimension;
    const [at, last] = [this.positions[item], --this.live];
    this.packed.copyWithin(at * k, last * k, (last + 1) * k);
    this.items[at] = this.items[last];
    this.positions[this.items[at]] = at;
    this.positions[item] = -1;
  }
}

export function byLinearScans(leftVectors: PointSet, rightVectors: PointSet): Int32Array {
  const [left, right] = [new ScannedSide(leftVectors), new ScannedSide(rightVectors)];
  [left.others, right.others] = [right, left];
  const partners = new Int32Array(left.size).fill(-1);
  twoSidedChain({
    left,
    right,
    settle(a, b) {
      partners[a] = b;
      left.remove(a);
      right.remove(b);
    },
  });
  return partners;
}
