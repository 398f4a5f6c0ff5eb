import { ascendingOrder, type SearchBudget } from '@nnchain/spatial-index/toolkit';
import type { Model } from '../model/model';
import { NOWHERE, type Geometry } from '../model/table';
import { legCost, type VehicleKind } from '../model/vehicle-kind';
import { Route } from '../routes/route';
import { savingsChain } from '../savings/savings-chain';
import { coordsOf, type Neighbours } from './neighbours';

/** Joins between two looks at the clock. */
const CHECK_INTERVAL = 1024;

/** Savings routes of these stops, each of which a vehicle of this kind can serve alone. */
export function savingsStart(
  model: Model,
  kind: VehicleKind,
  stops: number[],
  neighbours: Neighbours,
  budget: SearchBudget,
): ArrayLike<number>[] {
  const { geometry } = kind.costs;
  const hasOnlyLoads =
    !model.isTimed &&
    !model.hasMixedLoads &&
    model.tasks.dimensions <= 1 &&
    kind.maxStops >= stops.length;
  return geometry && hasOnlyLoads && kind.start === kind.end && kind.start !== NOWHERE
    ? byChain(model, kind, stops, geometry)
    : bySorting(model, kind, stops, neighbours, budget);
}

function byChain(
  { tasks }: Model,
  kind: VehicleKind,
  stops: number[],
  geometry: Geometry,
): Int32Array[] {
  const { order, routeStarts } = savingsChain({
    space: geometry.space,
    coords: coordsOf(geometry, [...tasks.places, kind.start]),
    stops: Int32Array.from(stops),
    depot: tasks.count,
    demands: tasks.dimensions === 0 ? new Float64Array(tasks.count) : tasks.changes.map(Math.abs),
    capacity: kind.capacity.at(0) ?? 0,
  });
  return Array.from(routeStarts.subarray(1), (end, route) =>
    order.subarray(routeStarts[route], end),
  );
}

/** With other rules or with matrices: joins the tail of a route to the head of one nearby, if that is valid. */
function bySorting(
  model: Model,
  kind: VehicleKind,
  stops: number[],
  { width, lists }: Neighbours,
  budget: SearchBudget,
): number[][] {
  const { places, count: blank } = model.tasks;
  const routeOf = new Array<number[] | undefined>(blank).fill(undefined);
  for (const stop of stops) routeOf[stop] = [stop];
  const losses = new Float64Array(stops.length * width);
  stops.forEach((tail, row) => {
    const home = legCost(kind, places[tail], kind.end, blank) + kind.fixedCost;
    for (let rank = 1; rank < width; rank++) {
      const head = lists[tail * width + rank];
      const loss =
        legCost(kind, places[tail], places[head], head) -
        home -
        legCost(kind, kind.start, places[head], head);
      losses[row * width + rank] = loss < 0 && routeOf[head] ? loss : 0;
    }
  });
  const trial = new Route(model, kind);
  let tries = 0;
  for (const pair of ascendingOrder(losses)) {
    if (losses[pair] === 0) break;
    const tail = stops[Math.floor(pair / width)];
    const head = lists[tail * width + (pair % width)];
    const first = routeOf[tail] as number[];
    const second = routeOf[head] as number[];
    if (first === second || first[first.length - 1] !== tail || second[0] !== head) continue;
    if (++tries % CHECK_INTERVAL === 0 && tries > 8 * stops.length && !budget.allows()) break;
    const joined = first.concat(second);
    if (trial.assign(kind, joined).isValid) for (const stop of joined) routeOf[stop] = joined;
  }
  return stops.flatMap((stop) => (routeOf[stop]?.[0] === stop ? [routeOf[stop]] : []));
}
