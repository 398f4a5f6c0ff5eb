// The entry @nnchain/spatial-index/toolkit: the parts that solvers are built from.

// Reading input.
export { checkChoice, checkList, checkNumber, type NumberLimits } from '../input/checks';
export { inputError, rewordMessage, type ErrorCode, type ErrorPath } from '../input/errors';
export { geoJsonPlace, walkGeoJson, type GeoJsonGeometry } from '../input/geojson';
export { checkOptions } from '../input/options';
export { readPoints, type PointSet } from '../input/points';
export { readPolygon, type Polygon } from '../polygons/read-polygon';
export { normalise } from '../metrics/cosine-space';
export { Space } from '../metrics/space';
export { METRES_PER_DEGREE } from '../metrics/sphere';

// Searches that trade checks for speed.
export { PivotSearch } from '../extremes/pivot-search';
export { CentroidTree } from '../nearest/centroid-tree';
export { SlotTree } from '../nearest/slot-tree';

// Density.
export { denseGroups, type DenseGroupOptions } from '../density/dense-groups';
export { spanningTree, type SpanningTree } from '../density/spanning-tree';

// Least-cost assignment.
export { assignByTable, assignPoints } from '../assignment/least-cost';
export { solveTransport } from '../assignment/transport';

// Exact arithmetic.
export { timesPowerOfTwo } from '../exact/integers';
export { Determinant, Quotient } from '../exact/predicates';
export { inModerateUnits, type Rescaled } from '../exact/units';
export { isModerate, productError, sumError } from '../exact/rounding';

// General data structures.
export { ascendingOrder } from './ascending-order';
export { DisjointSets } from './disjoint-sets';
export { MinHeap } from './min-heap';
export { randomOrder, seededRandom } from './random';

// Time limits, signals and progress.
export { Deadline } from './deadline';
export { SearchBudget, type SearchLimits } from './search-budget';

// Inlined WebAssembly.
export { instantiateWasm } from './wasm-module';
