import type { Model } from '../model/model';
import type { FleetPlan } from '../plan';
import { Route } from '../routes/route';
import type { Snapshot } from '../search/solution';
import { schedule } from './schedule';
import { explainUnserved } from './unserved';

/** A solution in the caller's terms. */
export function report(model: Model, solution: Snapshot): FleetPlan {
  const { kinds } = model;
  const routes = solution.routes.map(({ kind, tasks }) =>
    new Route(model, kinds[kind]).assign(kinds[kind], tasks),
  );
  const vehicles = assignVehicles(model, routes);
  const scheduled = routes
    .map((route, at) => schedule(route, vehicles[at]))
    .sort((a, b) => a.vehicle - b.vehicle);
  return {
    routes: scheduled,
    unserved: explainUnserved(model, solution.pool, routes),
    cost: scheduled.reduce((sum, route) => sum + route.cost, 0),
  };
}

/** Vehicles of a kind are used in their order, but one that was given a route keeps what became of it. */
function assignVehicles({ kinds, given, tasks }: Model, routes: Route[]): number[] {
  const left: number[] = [];
  for (const { members } of kinds) for (const { vehicle, count } of members) left[vehicle] = count;
  const routeOf = new Int32Array(tasks.count).fill(-1);
  routes.forEach((route, at) => route.list().forEach((task) => (routeOf[task] = at)));
  const vehicles = routes.map(() => -1);
  for (const { vehicle, kind, tasks: list } of given) {
    const shared = new Map<number, number>();
    for (const at of Array.from(list, (task) => routeOf[task]))
      if (at >= 0 && vehicles[at] < 0 && routes[at].kind.id === kind)
        shared.set(at, (shared.get(at) ?? 0) + 1);
    const heir = [...shared].sort((a, b) => b[1] - a[1]).at(0);
    if (!heir) continue;
    vehicles[heir[0]] = vehicle;
    left[vehicle]--;
  }
  return routes.map(({ kind }, at) => {
    if (vehicles[at] >= 0) return vehicles[at];
    const { vehicle } = kind.members.find((member) => left[member.vehicle] > 0) ?? kind.members[0];
    left[vehicle]--;
    return vehicle;
  });
}
