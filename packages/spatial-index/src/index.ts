export { closestPair, type ClosestPair } from './closest-pair';
export { CurtainIndex } from './curtains/curtain-index';
export type { Shot } from './curtains/curtains';
export { ConvexHull } from './extremes/convex-hull';
export { DotProductIndex } from './extremes/dot-product-index';
export { KdTree, type KNearestOptions, type NearestOptions } from './kd-tree';
export type { Metric } from './metric';
export type { FlatPoints, Point, Points } from './points';
export { SoftNearest, type SoftAnswer } from './soft-nearest';
export { softParameters, type SoftParameters } from './soft-parameters';

// What solvers are built from.
export { ascendingOrder } from './ascending-order';
export { CentroidTree } from './centroid-tree';
export { checkChoice, checkList, checkNumber, type NumberLimits } from './checks';
export { isModerate, productError, sumError } from './curtains/rounding';
export { DisjointSets } from './disjoint-sets';
export { PivotSearch } from './extremes/pivot-search';
export { inputError, type ErrorCode } from './errors';
export { MinHeap } from './min-heap';
export { readPoints, type PointSet } from './points';
export { seededRandom } from './random';
export { SlotTree } from './slot-tree';
export { Space } from './space';
export { spanningTree, type SpanningTree } from './spanning-tree';
