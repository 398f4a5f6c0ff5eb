// The entry @nnchain/tsp/toolkit: the parts that @nnchain/routing and @nnchain/plot are built from.
export { orderStrokesAfter } from '../order-strokes';
export { nestingOf, type Nesting } from '../strokes/nesting';
export { checkSolveOptions, solveOneWay, type OneWayStops } from '../search/one-way/sparse-search';
