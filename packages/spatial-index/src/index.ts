export { closestPair, type ClosestPair } from './closest-pair';
export { CurtainIndex } from './curtains/curtain-index';
export type { Shot } from './curtains/curtains';
export { KdTree, type KNearestOptions, type NearestOptions } from './kd-tree';
export type { Metric } from './metric';
export type { FlatPoints, Point, Points } from './points';
export { SoftNearest, type SoftAnswer } from './soft-nearest';
export { softParameters, type SoftParameters } from './soft-parameters';

// What solvers are built from.
export { checkChoice, checkList, checkNumber, type NumberLimits } from './checks';
export { isModerate, productError, sumError } from './curtains/rounding';
export { inputError, type ErrorCode } from './errors';
export { MinHeap } from './min-heap';
export { readPoints, type PointSet } from './points';
export { seededRandom } from './random';
export { SlotTree } from './slot-tree';
export { Space } from './space';
