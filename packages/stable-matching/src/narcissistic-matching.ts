import type { Points, PointSet } from '@nnchain/spatial-index';
import { ConvexHull } from '../../spatial-index/src/extremes/convex-hull';
import { DotProductIndex } from '../../spatial-index/src/extremes/dot-product-index';
import { readCapacities, readSides } from './input';
import { identity, type Agents, type Market } from './market';
import type { Matching, MatchingOptions } from './matching';
import { matchSoulMates } from './soul-mates';

type ExtremeIndex = ConvexHull | DotProductIndex;

/**
 * The stable matching of attribute vectors, where each weighs the other side's attributes by its
 * own: a pair's score is its dot product, and higher is better.
 */
export function narcissisticMatching(
  left: Points,
  right: Points,
  options: MatchingOptions = {},
): Matching {
  return matchSoulMates(attributeMarket(left, right, options), options.onProgress);
}

export function attributeMarket(left: Points, right: Points, options: MatchingOptions): Market {
  const [a, b] = readSides(left, right);
  const room = readCapacities(options.capacities, b.count);
  const k = a.dimension;
  const [leftIndex, rightIndex] = [a, b].map((side) =>
    k === 2 ? new ConvexHull(side) : new DotProductIndex(side),
  );
  return {
    left: new Narcissists(a, leftIndex, rightIndex),
    right: new Narcissists(b, rightIndex, leftIndex),
    room,
    cost(i, j) {
      let score = 0;
      for (let axis = 0; axis < k; axis++) score += a.coords[i * k + axis] * b.coords[j * k + axis];
      return -score;
    },
  };
}

class Narcissists implements Agents {
  readonly indices: Int32Array;
  private readonly direction: Float64Array;

  constructor(
    private readonly vectors: PointSet,
    private readonly own: ExtremeIndex,
    private readonly others: ExtremeIndex,
  ) {
    this.indices = identity(vectors.count);
    this.direction = new Float64Array(vectors.dimension);
  }

  firstChoice(agent: number): number {
    const { coords, dimension } = this.vectors;
    for (let axis = 0; axis < dimension; axis++) {
      this.direction[axis] = coords[agent * dimension + axis];
    }
    return this.others.extreme(this.direction);
  }

  remove(agent: number): void {
    this.own.remove(agent);
  }
}
