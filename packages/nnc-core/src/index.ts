export { cycleChain, type CycleProblem } from './cycle-chain';
export { mutualChain, type MutualProblem } from './mutual-chain';
export { oneWayChain, type OneWayProblem } from './one-way-chain';
export type { ChainProblem, ChainStats, ProgressCallback } from './problem';
export { softChain, type Pair, type SoftChainStats, type SoftProblem } from './soft-chain';
export { twoSidedChain, type Side, type TwoSidedProblem } from './two-sided-chain';
