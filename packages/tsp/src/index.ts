export { multiFragmentTour, type MultiFragmentOptions } from './multi-fragment-tour';
export type { CallbackProblem, MatrixProblem, Problem } from './problem';
export { tourLength, type LengthOptions, type Tour } from './tour';
export { parseTsplib, type TsplibProblem } from './tsplib/parse-problem';
export { formatTsplibTour, parseTsplibTour } from './tsplib/tour-file';
