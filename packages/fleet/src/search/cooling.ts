import type { Model } from '../model/model';
import { legCost } from '../model/vehicle-kind';
import type { Neighbours } from './neighbours';
import { costOf } from './score';
import type { Snapshot } from './solution';

/** As shares of the cost of a typical change. Windows leave fewer changes to choose from, and need more heat. */
const HOT = 1.2;
const COLD = 0.03;
const HOT_WINDOWS = 4;
const COLD_WINDOWS = 0.08;
/** Larger problems get fewer iterations for each stop, and could not undo as much disorder. */
const WELL_MIXED_SIZE = 500;
/** Long routes need the heat all the same, to change their shapes, and many long ones need more. */
const WELL_MIXED_ROUTES = 50;
const MANY_ROUTES = 20;
const USUAL_LENGTH = 25;

/** The temperature falls geometrically from `hot` to `cold`. */
export interface Cooling {
  hot: number;
  cold: number;
}

export function temperatureAt({ hot, cold }: Cooling, share: number): number {
  return hot > 0 ? hot * (cold / hot) ** share : 0;
}

/** Temperatures in proportion to what a stop costs, and to how far apart stops are. */
export function coolingFor(model: Model, first: Snapshot, { width, lists }: Neighbours): Cooling {
  const { tasks, kinds } = model;
  const { places, count } = tasks;
  let spacing = 0;
  for (let task = 0; task < count; task++) {
    const near = lists[task * width + Math.min(5, width - 1)];
    const cost = legCost(kinds[task % kinds.length], places[task], places[near], count);
    if (cost < Infinity) spacing += cost / count;
  }
  const served = first.routes.reduce((sum, route) => sum + route.tasks.length, 0);
  const fixed = first.routes.reduce((sum, route) => sum + kinds[route.kind].fixedCost, 0);
  const perStop = Math.max(0, costOf(model, first) - fixed) / Math.max(1, served);
  const scale = Math.sqrt(perStop * spacing) || perStop || spacing;
  const hasWindows = tasks.windows.some((ends) => ends[1] < Number.MAX_VALUE);
  const damping = Math.min(1, Math.sqrt(WELL_MIXED_SIZE / count));
  if (hasWindows)
    return { hot: HOT_WINDOWS * damping * scale, cold: COLD_WINDOWS * damping * scale };
  const byRoutes = Math.min(1, Math.sqrt(WELL_MIXED_ROUTES / Math.max(1, first.routes.length)));
  const routes = first.routes.length;
  const byLength =
    routes < MANY_ROUTES ? 1 : Math.min(4, Math.max(1, served / routes / USUAL_LENGTH));
  return { hot: HOT * Math.max(damping, byRoutes) * byLength * scale, cold: COLD * scale };
}
