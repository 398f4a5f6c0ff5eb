export { readVroomRequest, type VroomOptions } from './read-request';
export { solveVroom } from './solve-vroom';
export type * from './types';
export { writeVroomResponse } from './write-response';
