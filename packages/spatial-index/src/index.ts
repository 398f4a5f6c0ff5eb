export { ConvexHull } from './extremes/convex-hull';
export { DotProductIndex } from './extremes/dot-product-index';
export type { ErrorCode, ErrorPath } from './input/errors';
export type { FlatPoints, Point, Points, PointSet } from './input/points';
export type { AllNeighbours } from './kd/search-all';
export type { Metric } from './metrics/metric';
export { closestPair, type ClosestPair } from './nearest/closest-pair';
export { KdTree, type KNearestOptions, type NearestOptions } from './nearest/kd-tree';
export { SoftNearest, type SoftAnswer } from './nearest/soft-nearest';
export { softParameters, type SoftParameters } from './nearest/soft-parameters';
export { CurtainIndex } from './rays/curtain-index';
export type { Shot } from './rays/curtains';
export type { Hit } from './rays/first-hit';

export * from './deprecated';
