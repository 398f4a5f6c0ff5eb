export { building, type Building, type BuildingOptions } from './building/building';
export { centreLines, type CentreLineOptions } from './centre-lines';
export { offsetPolygon, type MultiPolygon, type OffsetOptions } from './offset-polygon';
export { roof, type Roof, type RoofOptions } from './roof';
export type { Skeleton } from './skeleton';
export { straightSkeleton, type SkeletonOptions } from './straight-skeleton';
