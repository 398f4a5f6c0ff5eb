import type { Model } from '../model/model';
import { Route } from '../routes/route';
import type { Snapshot } from './solution';

export function costOf(model: Model, { routes }: Snapshot): number {
  const route = new Route(model, model.kinds[0]);
  return routes.reduce(
    (sum, { kind, tasks }) => sum + route.assign(model.kinds[kind], tasks).cost,
    0,
  );
}

/** Whether `a` serves more worth than `b`, or as much at less cost. */
export function isBetter(model: Model, a: Snapshot, b: Snapshot): boolean {
  const lost = ({ pool }: Snapshot): number =>
    pool.reduce((sum, job) => sum + model.tasks.worths[job], 0);
  return (lost(a) - lost(b) || costOf(model, a) - costOf(model, b)) < 0;
}
