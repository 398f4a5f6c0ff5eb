import { addTo } from '../network/groups';
import { NumberList } from '../network/number-list';
import { Adjacency } from '../search/adjacency';
import type { Site } from './place-stops';
import type { Streets } from './streets';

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

  constructor({ turns, zones }: Streets, sites: Site[], arcWeights: Float64Array) {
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
    turns.arcs.forEach((arc, move) => {
      const list = sitesOn.get(arc);
      link(
        turns.froms[move],
        list ? chainOf(arc, turns.tos[move]) : turns.tos[move],
        arc,
        list ? list[0].share : 1,
      );
    });

    this.vertexCount = vertexCount;
    [this.froms, this.tos, this.arcs, this.shares] = [froms, tos, arcs, shares].map(
      ({ values }) => values,
    );
    this.weights = this.shares.map((share, edge) => share * arcWeights[this.arcs[edge]]);
    this.out = new Adjacency(vertexCount, this.froms, this.tos, this.weights);
  }

  arrivalAt(site: number): number {
    return this.stateCount + site;
  }

  departureFrom(site: number): number {
    return this.stateCount + this.siteCount + site;
  }
}
