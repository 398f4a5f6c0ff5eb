// The entry @nnchain/tsp/toolkit: the parts that @nnchain/routing is built from.
export { checkSolveOptions, solveOneWay, type OneWayStops } from '../search/one-way/sparse-search';
