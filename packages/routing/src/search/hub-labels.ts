import { NumberList } from '../network/number-list';
import type { SiteGraph } from '../stops/site-graph';
import { isNearerFromAbove, type Hierarchy } from './contraction';
import { Dijkstra } from './dijkstra';

/** The share of the work that is the contraction of the core. */
const CONTRACTION_SHARE = 0.4;

/**
 * Costs between stops with no table. Stop i has two ends: 2i to arrive at, and 2i + 1 to leave from.
 * An end's label lists the hubs above it in the hierarchy, nearest first. The cost from one stop to
 * another is the least sum at a hub that both ends have.
 */
export class HubLabels {
  /** The label of end e is from `offsets[e]` to `offsets[e + 1]` in `hubs` and `distances`. */
  readonly offsets: Int32Array;
  readonly hubs: Int32Array;
  readonly distances: Float64Array;
  readonly hubCount: number;
  /** For `between`: the distance to each hub, and Infinity between calls. */
  private readonly marks: Float64Array;

  constructor(
    graph: SiteGraph,
    hierarchy: Hierarchy,
    sites: Int32Array,
    report: (share: number) => void,
  ) {
    hierarchy.shrinkCore(Infinity, (share) => report(CONTRACTION_SHARE * share));
    const { out, into } = hierarchy;
    const search = new Dijkstra(graph.vertexCount);
    const hubOf = new Int32Array(graph.vertexCount).fill(-1);
    const [hubs, distances] = [new NumberList(), new NumberList()];
    let hubCount = 0;
    this.offsets = new Int32Array(2 * sites.length + 1);
    for (let end = 0; end < 2 * sites.length; end++) {
      report(CONTRACTION_SHARE + ((1 - CONTRACTION_SHARE) * end) / (2 * sites.length));
      const [up, down] = end & 1 ? [out, into] : [into, out];
      search.start(
        end & 1 ? graph.departureFrom(sites[end >> 1]) : graph.arrivalAt(sites[end >> 1]),
      );
      for (let vertex = search.next(); vertex >= 0; vertex = search.next()) {
        if (isNearerFromAbove(vertex, down, search.distances)) continue;
        if (hubOf[vertex] < 0) hubOf[vertex] = hubCount++;
        hubs.push(hubOf[vertex]);
        distances.push(search.distances[vertex]);
        search.expand(vertex, up);
      }
      this.offsets[end + 1] = hubs.length;
    }
    this.hubs = new Int32Array(hubs.values);
    this.distances = distances.values.slice();
    this.hubCount = hubCount;
    this.marks = new Float64Array(hubCount).fill(Infinity);
  }

  /** Reads both labels in step, and only as far as the cost, so near stops are quick. */
  between(from: number, to: number): number {
    const { offsets, hubs, distances, marks } = this;
    const [firstA, endA] = [offsets[2 * from + 1], offsets[2 * from + 2]];
    const [firstB, endB] = [offsets[2 * to], offsets[2 * to + 1]];
    let [a, b, best] = [firstA, firstB, Infinity];
    while (a < endA || b < endB) {
      const at = b === endB || (a < endA && distances[a] < distances[b]) ? a++ : b++;
      if (distances[at] >= best) break;
      best = Math.min(best, marks[hubs[at]] + distances[at]);
      marks[hubs[at]] = distances[at];
    }
    while (a > firstA) marks[hubs[--a]] = Infinity;
    while (b > firstB) marks[hubs[--b]] = Infinity;
    return best;
  }
}
