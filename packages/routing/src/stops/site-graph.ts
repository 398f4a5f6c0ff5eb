import { addTo } from '../network/groups';
import { NumberList } from '../network/number-list';
import { weightsOf, type Cost } from '../network/roads';
import { Adjacency } from '../search/adjacency';
import type { Site } from './place-stops';
import type { Streets } from './streets';

/** Metres for a second lost in a turn: of two paths that are equally short, the table times the quicker. */
const TIE_BREAK = 1e-9;

/**
 * The turn graph with the sites put in. A move that passes sites is cut at each of them. A site also
 * has a vertex to arrive at and one to leave from, so that only those who stop there may turn round.
 */
export class SiteGraph {
  readonly siteCount: number;
  readonly stateCount: number;
  readonly vertexCount: number;
  readonly out: Adjacency;
  /** For each edge: its two vertices, its arc, the share of that arc that it covers, and its cost. */
  readonly froms: Float64Array;
  readonly tos: Float64Array;
  readonly arcs: Float64Array;
  readonly shares: Float64Array;
  readonly weights: Float64Array;
  /** Each edge's second measure, if one is asked for. */
  readonly extras: Float64Array | undefined;

  constructor(streets: Streets, sites: Site[], cost: Cost, extra?: Cost) {
    const { roads, turns, zones } = streets;
    this.siteCount = sites.length;
    this.stateCount = turns.stateCount;
    const [froms, tos, arcs, shares] = Array.from({ length: 4 }, () => new NumberList());
    const link = (from: number, to: number, arc: number, share: number): void => {
      froms.push(from);
      tos.push(to);
      arcs.push(arc);
      shares.push(share);
    };
    const sitesOn = new Map<number, { site: number; share: number }[]>();
    sites.forEach((places, site) =>
      places.forEach(({ arc, share }) => addTo(sitesOn, arc, { site, share })),
    );

    const stateAfter = (site: number, arc: number): number =>
      zones?.stateAfter(sites[site], arc) ?? turns.stateAfter[arc];
    let vertexCount = this.stateCount + 2 * sites.length;
    const chains = new Map<string, number>();
    /** The first of a row of vertices, one for each site on the arc, that leads to the state `to`. */
    const chainOf = (arc: number, to: number): number => {
      const known = chains.get(`${arc} ${to}`);
      if (known !== undefined) return known;
      const first = vertexCount;
      chains.set(`${arc} ${to}`, first);
      sitesOn.get(arc)?.forEach(({ site, share }, at, all) => {
        const [vertex, next] = [vertexCount++, all.at(at + 1)];
        link(vertex, next ? vertex + 1 : to, arc, (next?.share ?? 1) - share);
        if (!zones || zones.mayEnd(sites[site], to)) link(vertex, this.arrivalAt(site), arc, 0);
        if (to === stateAfter(site, arc)) link(this.departureFrom(site), vertex, arc, 0);
      });
      return first;
    };
    for (const [arc, list] of sitesOn) {
      list.sort((a, b) => a.share - b.share);
      for (const { site } of list) chainOf(arc, stateAfter(site, arc));
    }
    const hasSites = new Uint8Array(roads.tails.length);
    for (const arc of sitesOn.keys()) hasSites[arc] = 1;
    turns.arcs.forEach((arc, move) => hasSites[arc] && chainOf(arc, turns.tos[move]));
    // From here on, each move is one edge.
    const firstMove = froms.length;
    for (let move = 0; move < turns.arcs.length; move++) {
      const arc = turns.arcs[move];
      const list = hasSites[arc] ? sitesOn.get(arc) : undefined;
      if (list) link(turns.froms[move], chainOf(arc, turns.tos[move]), arc, list[0].share);
      else link(turns.froms[move], turns.tos[move], arc, 1);
    }

    this.vertexCount = vertexCount;
    [this.froms, this.tos, this.arcs, this.shares] = [froms, tos, arcs, shares].map(
      ({ values }) => values,
    );
    const measure = (kind: Cost): Float64Array => {
      const ofArc = weightsOf(roads, kind);
      const values = this.shares.map((share, edge) => share * ofArc[this.arcs[edge]]);
      const delays = kind === 'time' || extra ? streets.turnDelays : undefined;
      const rate = kind === 'time' ? 1 : TIE_BREAK;
      if (delays)
        turns.arcsBefore?.forEach(
          (before, move) =>
            (values[firstMove + move] += rate * delays.between(before, turns.arcs[move])),
        );
      return values;
    };
    this.weights = measure(cost);
    this.extras = extra && measure(extra);
    this.out = new Adjacency(vertexCount, this.froms, this.tos, this.weights, this.extras);
  }

  arrivalAt(site: number): number {
    return this.stateCount + site;
  }

  departureFrom(site: number): number {
    return this.stateCount + this.siteCount + site;
  }
}
