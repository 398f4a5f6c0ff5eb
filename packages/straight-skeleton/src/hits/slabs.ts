import type { Edge, Source, Vertex } from '../wavefront/parts';
import type { Frame } from './frame';

/**
 * Where each edge can be between two times: a rectangle, which holds the paths of its ends. At equal
 * speeds, an edge never spreads past the path of a reflex end, or past the perpendicular at another
 * end, even after events change its ends. At other speeds it may, and its slab must then be widened.
 */
export class Slabs {
  readonly sources: Source[] = [];
  /** Each one's plane in the frame, as flat nx, ny, offset, speed. */
  readonly planes: number[] = [];
  /** Each rectangle's extent along its edge. */
  readonly lows: number[] = [];
  readonly highs: number[] = [];
  from = NaN;
  until = NaN;

  constructor(
    readonly edges: readonly Edge[],
    readonly frame: Frame,
    private readonly isWeighted: boolean,
  ) {
    for (const edge of edges) {
      const { plane } = edge.source;
      edge.slab = this.sources.push(edge.source) - 1;
      this.planes.push(plane.nx.high, plane.ny.high, frame.offsetOf(plane), plane.speed);
    }
  }

  /** Must be called before the wavefront changes. */
  fit(from: number, until: number): void {
    this.from = from;
    this.until = until;
    const { edges } = this;
    for (let at = 0; at < edges.length; at++) {
      this.lows[at] = this.reach(at, edges[at].start, -1);
      this.highs[at] = this.reach(at, edges[at].end, 1);
    }
  }

  /** How far along its slab an edge's start (−1) or end (1) can get. */
  reach(slab: number, vertex: Vertex, sense: number): number {
    const { margin, size } = this.frame;
    const shrink = sense < 0 ? vertex.shrinkOut : vertex.shrinkIn;
    const along = this.planes[4 * slab + 1] * vertex.x - this.planes[4 * slab] * vertex.y;
    const age =
      shrink > 0 ? Math.max(0, this.from - vertex.time) : Math.max(0, this.until - vertex.time);
    let growth = 2 * margin * vertex.pace - shrink * age;
    if (Number.isNaN(growth))
      growth = vertex.kind === 'convex' && !this.isWeighted ? margin : Infinity;
    return sense * Math.min(2 * size, sense * along + growth);
  }

  /** How far across its slab the edge is at a time. */
  across(slab: number, time: number): number {
    return Math.min(
      2 * this.frame.size,
      this.planes[4 * slab + 3] * time - this.planes[4 * slab + 2],
    );
  }

  /** The corners of all the rectangles, as flat x, y. */
  corners(): Float64Array {
    const corners = new Float64Array(8 * this.sources.length);
    for (let slab = 0; slab < this.sources.length; slab++)
      this.writeCorners(slab, corners, 8 * slab);
    return corners;
  }

  writeCorners(slab: number, corners: Float64Array, at: number): void {
    const nx = this.planes[4 * slab];
    const ny = this.planes[4 * slab + 1];
    for (let corner = 0; corner < 4; corner++) {
      const along = corner & 1 ? this.lows[slab] : this.highs[slab];
      const across = this.across(slab, corner & 2 ? this.from : this.until);
      corners[at + 2 * corner] = along * ny + across * nx;
      corners[at + 2 * corner + 1] = across * ny - along * nx;
    }
  }
}
