import { inputError } from '@nnchain/spatial-index/toolkit';
import type { FleetPlan } from '../plan';
import type { FleetProblem } from '../problem';

/**
 * A plan as a VRPLIB `.sol` file, in which a stop goes by the index of its location.
 *
 * @example
 * ```js
 * import { formatVrplibSolution, planFleet } from '@nnchain/fleet';
 *
 * const problem = { locations: [[0, 0], [3, 4]], stops: [{ at: 1 }], vehicles: [{ start: 0, end: 0 }] };
 * console.log(formatVrplibSolution(problem, planFleet(problem)).split('\n')[0]); // Route #1: 1
 * ```
 */
export function formatVrplibSolution(
  { stops = [], shipments = [] }: FleetProblem,
  plan: FleetPlan,
): string {
  const lines = plan.routes.map(({ visits }, route) => {
    const locations = visits
      .filter(({ kind }) => kind !== 'break')
      .map(({ kind, index }) => {
        const task =
          kind === 'stop'
            ? stops.at(index)
            : shipments.at(index)?.[kind === 'pickup' ? 'from' : 'to'];
        if (task) return task.at;
        throw inputError('ERR_RANGE', `plan.routes[${route}] has a ${kind} that the problem lacks`);
      });
    return `Route #${route + 1}: ${locations.join(' ')}\n`;
  });
  return `${lines.join('')}Cost ${Number(plan.cost.toPrecision(12))}\n`;
}
