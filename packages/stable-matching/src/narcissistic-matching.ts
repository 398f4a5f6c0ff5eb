import type { Points } from '@nnchain/spatial-index';
import { checkOptions } from '@nnchain/spatial-index/toolkit';
import { readCapacities, readSides } from './input';
import type { Agents, Market } from './market';
import type { Matching, MatchingOptions } from './matching';
import { matchSoulMates } from './soul-mates';
import { Vectors } from './vectors';

/**
 * The stable matching of attribute vectors, where each weighs the other side's attributes by its
 * own: a pair's score is its dot product, and higher is better.
 *
 * @example
 * ```js
 * import { narcissisticMatching } from '@nnchain/stable-matching';
 *
 * const mentees = [[1, 0], [0, 1]];
 * const mentors = [[0, 5], [4, 1]];
 * console.log(narcissisticMatching(mentees, mentors).partners.join()); // 1,0
 * ```
 */
export function narcissisticMatching(
  left: Points,
  right: Points,
  options: MatchingOptions = {},
): Matching {
  checkOptions(options, ['capacities', 'onProgress']);
  return matchSoulMates(attributeMarket(left, right, options), options.onProgress);
}

export function attributeMarket(left: Points, right: Points, options: MatchingOptions): Market {
  const sides = readSides(left, right);
  const capacities = readCapacities(options.capacities, sides[1].count);
  const [a, b] = sides.map((side) => new Vectors(side));
  return {
    left: narcissists(a, b),
    right: narcissists(b, a),
    room: b.indices.map((index) => capacities[index]),
    cost: (i, j) => -a.score(i, b, j),
  };
}

function narcissists(own: Vectors, others: Vectors): Agents {
  return {
    indices: own.indices,
    firstChoice: (agent) => others.bestFor(own, agent),
    remove: (agent) => own.remove(agent),
  };
}
