import { checkList, checkNumber, checkOptions } from '@nnchain/spatial-index/toolkit';
import { weightsOf, type Cost, type Roads } from './network/roads';
import { placeStops, type Stops } from './stops/place-stops';
import { SiteGraph } from './stops/site-graph';
import { Streets } from './stops/streets';
import { LegTracer, type Legs, type Stretch } from './trace-legs';

export interface TracedRoute extends Legs {
  /** For each leg, the streets that it follows. */
  legStreets: Stretch[][];
}

/**
 * The paths that travelTables measures, for each list of indices into `stops`. A round trip lists
 * its first stop again at its end.
 *
 * @example
 * ```js
 * import { createRoads, traceRoutes } from '@nnchain/routing';
 *
 * const roads = createRoads({ coordinates: [[0, 0], [9, 0]], arcs: [[0, 1, 9, 2], [1, 0, 12, 3]] });
 * const [{ path }] = traceRoutes(roads, { nodes: [0, 1] }, [[0, 1, 0]]);
 * console.log(path.join()); // 0,0,9,0,0,0
 * ```
 */
export function traceRoutes(
  roads: Roads,
  stops: Stops,
  orders: readonly ArrayLike<number>[],
  options: { cost?: Cost } = {},
): TracedRoute[] {
  const { cost = 'time' } = checkOptions(options, ['cost']);
  weightsOf(roads, cost);
  const streets = Streets.of(roads, true);
  const placement = placeStops(streets, stops);
  const limits = { min: 0, max: placement.siteOf.length - 1, integer: true };
  const lists = Array.from(checkList(orders, 'orders'), (order, route) =>
    Int32Array.from(checkList(order, `orders[${route}]`), (stop, at) =>
      checkNumber(stop, `orders[${route}][${at}]`, limits),
    ),
  );
  const tracer = new LegTracer(streets, new SiteGraph(streets, placement.sites, cost), placement);
  return lists.map((order) => {
    const legStreets: Stretch[][] = [];
    return { ...tracer.trace(order, false, legStreets), legStreets };
  });
}
