export { findBlockingPair, type MatchingProblem } from './blocking-pair';
export { galeShapley, type GaleShapleyOptions } from './gale-shapley';
export { graphMatching } from './graph-matching';
export { greedyMatching, type GreedyOptions } from './greedy-matching';
export {
  leastCostMatching,
  type LeastCostMatching,
  type LeastCostOptions,
  type PairCosts,
} from './least-cost-matching';
export type { BlockingPair, Matching, MatchingOptions } from './matching';
export { narcissisticMatching } from './narcissistic-matching';
export type { PreferenceLists, TiedLists } from './preferences';
export { proximityMatching, type ProximityOptions } from './proximity-matching';
export { stableRoommates } from './stable-roommates';
export { topTradingCycles } from './top-trading-cycles';
export { assignWishes, type WishMatching, type WishOptions } from './wishes/assign-wishes';
