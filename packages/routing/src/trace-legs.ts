import { NumberList } from './network/number-list';
import { Dijkstra } from './search/dijkstra';
import type { Placement } from './stops/place-stops';
import type { SiteGraph } from './stops/site-graph';
import type { Streets } from './stops/streets';

/** A part of a leg that keeps to one street. */
export interface Stretch {
  /** The street's name or number, or '' if it has none. */
  name: string;
  length: number;
}

export interface Legs {
  /** Flat x and y of every bend, from the first stop to the last one, or back to the first. */
  path: Float64Array;
  /** Where in `path`, in points, each stop of `order` is, and then the path's last point. */
  legStarts: Int32Array;
  /** Metres and seconds from each stop of `order` to the next. An open route's last entry is 0. */
  legLengths: Float64Array;
  legDurations: Float64Array;
}

/** Finds the cheapest legal way from each stop of an order to the next. */
export class LegTracer {
  private readonly search: Dijkstra;

  constructor(
    private readonly streets: Streets,
    private readonly graph: SiteGraph,
    private readonly placement: Placement,
  ) {
    this.search = new Dijkstra(graph.vertexCount);
  }

  /** If `legStreets` is given, it gets an entry for each leg. */
  trace(order: Int32Array, closed: boolean, legStreets?: Stretch[][]): Legs {
    const { graph, search } = this;
    const { roads, turnDelays } = this.streets;
    const { siteOf, snapped } = this.placement;
    const count = order.length;
    const [legLengths, legDurations] = [new Float64Array(count), new Float64Array(count)];
    const legStarts = new Int32Array(count + 1);
    const path = new NumberList();
    let [x, y] = [NaN, NaN];
    const goTo = (points: Float64Array, point: number): void => {
      if (points[2 * point] === x && points[2 * point + 1] === y) return;
      path.push((x = points[2 * point]));
      path.push((y = points[2 * point + 1]));
    };

    order.forEach((stop, leg) => {
      const next = closed || leg + 1 < count ? order[(leg + 1) % count] : stop;
      goTo(snapped, stop);
      legStarts[leg] = path.length / 2 - 1;
      const edges = edgesBetween(graph, search, siteOf[stop], siteOf[next]);
      let before = -1;
      for (const edge of edges) {
        const [arc, share] = [graph.arcs[edge], graph.shares[edge]];
        legLengths[leg] += share * roads.lengths[arc];
        legDurations[leg] += share * roads.seconds[arc];
        if (graph.tos[edge] < graph.stateCount) goTo(roads.coordinates.coords, roads.heads[arc]);
        if (share === 0 || arc === before) continue;
        if (turnDelays && before >= 0) legDurations[leg] += turnDelays.between(before, arc);
        before = arc;
      }
      legStreets?.push(this.stretchesOf(edges));
      goTo(snapped, next);
      legStarts[count] = path.length / 2 - 1;
    });
    return { path: path.values.slice(), legStarts, legLengths, legDurations };
  }

  private stretchesOf(edges: number[]): Stretch[] {
    const { lengths, names } = this.streets.roads;
    const stretches: Stretch[] = [];
    for (const edge of edges) {
      const arc = this.graph.arcs[edge];
      const length = this.graph.shares[edge] * lengths[arc];
      const name = names?.list[names.ofArc[arc]] ?? '';
      const last = stretches.at(-1);
      if (last?.name === name) last.length += length;
      else if (length > 0) stretches.push({ name, length });
    }
    return stretches;
  }
}

function edgesBetween(graph: SiteGraph, search: Dijkstra, from: number, to: number): number[] {
  if (from === to) return [];
  const [source, target] = [graph.departureFrom(from), graph.arrivalAt(to)];
  search.start(source);
  for (let vertex = search.next(); vertex !== target; vertex = search.next()) {
    if (vertex < 0) throw new Error('two sites in the main part have no path between them');
    search.expand(vertex, graph.out);
  }
  const edges: number[] = [];
  for (let vertex = target; vertex !== source; vertex = graph.froms[edges[edges.length - 1]]) {
    edges.push(graph.out.edges[search.cameBy[vertex]]);
  }
  return edges.reverse();
}
