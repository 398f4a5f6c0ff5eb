import { planFleet } from '../plan-fleet';
import type { Effort } from '../search/effort';
import type { VroomOptions } from './read-request';
import type { VroomRequest, VroomResponse } from './types';
import { VroomCall } from './vroom-call';

/**
 * Takes VROOM's request, and gives its response. Bad input throws, as does a key that is not honoured.
 *
 * @example
 * ```js
 * import { solveVroom } from '@nnchain/fleet/vroom';
 *
 * const { summary } = solveVroom({
 *   vehicles: [{ id: 1, start_index: 0, end_index: 0 }],
 *   jobs: [{ id: 7, location_index: 1 }],
 *   matrices: { car: { durations: [[0, 60], [90, 0]] } },
 * });
 * console.log(summary.cost); // 150
 * ```
 */
export function solveVroom(
  request: VroomRequest,
  options: Effort & VroomOptions = {},
): VroomResponse {
  const call = new VroomCall(request, options);
  try {
    return call.respond(planFleet(call.problem, call.effort));
  } catch (error) {
    return call.rethrow(error);
  }
}
