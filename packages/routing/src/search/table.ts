import { groupBy } from '../network/groups';
import { NumberList } from '../network/number-list';
import type { SiteGraph } from '../stops/site-graph';
import type { Adjacency } from './adjacency';
import { Hierarchy, isNearerFromAbove } from './contraction';
import { Dijkstra } from './dijkstra';

/** Starting a hierarchy takes about as long as this many searches of the whole graph. */
const HIERARCHY_SEARCHES = 12;
/** The share of the progress that the hierarchy stands for. */
const CONTRACTION_SHARE = 0.6;

/** A row for each source. `extras` has the graph's second measure along the same paths, if it has one. */
export interface Table {
  costs: Float64Array[];
  extras: Float64Array[];
}

/** The cost from each source site to each target site: by plain searches, or by a hierarchy once that pays. */
export function tableOf(
  graph: SiteGraph,
  sources: Int32Array,
  targets: Int32Array,
  report: (share: number) => void,
  hierarchy?: Hierarchy,
): Table {
  const search = new Dijkstra(graph.vertexCount, graph.extras !== undefined);
  const arrivals = targets.map((site) => graph.arrivalAt(site));
  const table: Table = { costs: [], extras: [] };
  let buckets = new Buckets(search, arrivals, hierarchy);
  let work = 0;
  let share = 0;
  sources.forEach((site, done) => {
    const left = sources.length - done;
    if (!hierarchy && work * left > HIERARCHY_SEARCHES * graph.vertexCount * done) {
      const searches = (left * work) / (done * graph.vertexCount);
      hierarchy = new Hierarchy(graph, searches, (part) => report(CONTRACTION_SHARE * part));
      buckets = new Buckets(search, arrivals, hierarchy);
      share = CONTRACTION_SHARE;
    }
    report(share + ((1 - share) * done) / sources.length);
    buckets.addRow(table, graph.departureFrom(site), hierarchy?.out ?? graph.out);
    work += search.reachedCount;
  });
  return table;
}

/** For each vertex, the targets that lie below it in the hierarchy, and how far. With no hierarchy, a target has only its own vertex. */
class Buckets {
  private readonly offsets: Int32Array;
  private readonly targets: Int32Array;
  private readonly costs: Float64Array;
  private readonly extras: Float64Array;

  constructor(
    private readonly search: Dijkstra,
    private readonly arrivals: Int32Array,
    private readonly hierarchy: Hierarchy | undefined,
  ) {
    const [vertices, targets, costs, extras] = Array.from({ length: 4 }, () => new NumberList());
    arrivals.forEach((arrival, target) => {
      search.start(arrival);
      for (let vertex = search.next(); vertex >= 0; vertex = search.next()) {
        const isInner = hierarchy?.isContracted[vertex] === 1;
        if (isInner && isNearerFromAbove(vertex, hierarchy.out, search.distances)) continue;
        vertices.push(vertex);
        targets.push(target);
        costs.push(search.distances[vertex]);
        extras.push(search.extras?.[vertex] ?? 0);
        if (isInner) search.expand(vertex, hierarchy.into);
      }
    });
    const { offsets, items } = groupBy(vertices.values, search.distances.length);
    const inOrder = ({ values }: NumberList): Float64Array =>
      new Float64Array(items).map((at) => values[at]);
    this.offsets = offsets;
    this.targets = new Int32Array(inOrder(targets));
    this.costs = inOrder(costs);
    this.extras = inOrder(extras);
  }

  /** Searches up the hierarchy and through its core, until no target can be nearer than it was found. */
  addRow(table: Table, source: number, out: Adjacency): void {
    const { search, offsets, targets, costs, extras, hierarchy } = this;
    const row = new Float64Array(this.arrivals.length).fill(Infinity);
    const extraRow = search.extras && row.slice();
    let missing = row.length;
    let radius = Infinity;
    search.start(source);
    for (let vertex = search.next(); vertex >= 0; vertex = search.next()) {
      const lead = search.distances[vertex];
      if (lead >= radius) break;
      if (
        hierarchy?.isContracted[vertex] === 1 &&
        isNearerFromAbove(vertex, hierarchy.into, search.distances)
      )
        continue;
      for (let at = offsets[vertex], end = offsets[vertex + 1]; at < end; at++) {
        const target = targets[at];
        if (lead + costs[at] >= row[target]) continue;
        if (row[target] === Infinity) missing--;
        row[target] = lead + costs[at];
        if (extraRow) extraRow[target] = search.extras[vertex] + extras[at];
      }
      if (missing === 0 && radius === Infinity) radius = row.reduce((a, b) => Math.max(a, b), 0);
      search.expand(vertex, out);
    }
    table.costs.push(row);
    if (extraRow) table.extras.push(extraRow);
  }
}
