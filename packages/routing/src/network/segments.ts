// Geometry of straight pieces of road. On the globe a piece is straight in longitude and latitude, and
// is compared with what is near it in a flat map of that place.
import { KdTree } from '@nnchain/spatial-index';
import { METRES_PER_DEGREE, Space } from '@nnchain/spatial-index/toolkit';
import { NumberList } from './number-list';
import type { Roads } from './roads';

export type XY = [number, number];
export type Segments = Pick<Roads, 'coordinates' | 'metric' | 'tails' | 'heads'>;

/** A place on a segment: `share` is 0 at its tail and 1 at its head. */
export interface Projection {
  segment: number;
  share: number;
  distance: number;
}

/** Covers the error of the flat map. */
const MARGIN = 1.01;

/** Finds segments by position. It cuts long ones into parts, and indexes the parts' midpoints. */
export class SegmentIndex {
  private readonly tree: KdTree;
  private readonly owners: Float64Array;
  /** No point of a segment is farther than this from one of its midpoints. */
  private readonly reach: number;
  private readonly space: Space;
  private readonly onGlobe: boolean;

  constructor(
    private readonly segments: Segments,
    members: Int32Array,
  ) {
    this.onGlobe = segments.metric === 'haversine';
    this.space = new Space(segments.metric, 2);
    const lengths = new Float64Array(members).map((segment) => this.lengthOf(segment));
    const longest = (2 * lengths.reduce((sum, length) => sum + length, 0)) / members.length || 1;
    const [midpoints, owners] = [new NumberList(), new NumberList()];
    members.forEach((segment, at) => {
      const parts = Math.ceil(lengths[at] / longest) || 1;
      for (let part = 0; part < parts; part++) {
        const point = this.pointOn(segment, (part + 0.5) / parts);
        midpoints.push(point[0]);
        midpoints.push(point[1]);
        owners.push(segment);
      }
    });
    this.tree = new KdTree({ coords: midpoints.values, dimension: 2 }, { metric: segments.metric });
    this.owners = owners.values;
    this.reach = (MARGIN * longest) / 2;
  }

  /** The nearest place on any segment, if there is a segment. Ties go to the first segment. */
  nearest(point: XY): Projection | undefined {
    const first = this.tree.nearest(point);
    if (first < 0) return undefined;
    let best = this.project(point, this.owners[first]);
    for (const part of this.tree.within(point, best.distance + this.reach)) {
      const next = this.project(point, this.owners[part]);
      if ((next.distance - best.distance || next.segment - best.segment) < 0) best = next;
    }
    return best;
  }

  /** Where indexed segments cross `segment` or come within `tolerance` of it, with no shared node. */
  *crossings(segment: number, tolerance: number): Generator<Crossing> {
    const { tails, heads } = this.segments;
    const ends = [tails[segment], heads[segment]];
    const parts = Math.min(Math.ceil(this.lengthOf(segment) / this.reach), this.owners.length) || 1;
    const radius = this.reach + (MARGIN * this.lengthOf(segment)) / (2 * parts) + tolerance;
    const seen = new Set<number>();
    for (let part = 0; part < parts; part++) {
      for (const near of this.tree.within(this.pointOn(segment, (part + 0.5) / parts), radius)) {
        const other = this.owners[near];
        if (seen.has(other) || ends.includes(tails[other]) || ends.includes(heads[other])) continue;
        seen.add(other);
        const crossing = this.cross(segment, other, tolerance);
        if (crossing) yield crossing;
      }
    }
  }

  pointOn(segment: number, share: number): XY {
    const { tails, heads, coordinates } = this.segments;
    const { coords } = coordinates;
    const from = 2 * (share === 1 ? heads[segment] : tails[segment]);
    const to = 2 * heads[segment];
    const x = coords[from] + share * this.wrapped(coords[to] - coords[from]);
    const y = coords[from + 1] + share * (coords[to + 1] - coords[from + 1]);
    return [from === to || share === 0 ? x : this.wrapped(x), y];
  }

  lengthOf(segment: number): number {
    const [x, y] = this.offset(this.pointOn(segment, 0), this.segments.heads[segment]);
    return Math.sqrt(x * x + y * y);
  }

  distance(a: XY, b: XY): number {
    const pair = this.space.embed({ coords: Float64Array.of(...a, ...b), dimension: 2, count: 2 });
    return this.space.distance(pair, 0, pair, 1);
  }

  private project(point: XY, segment: number): Projection {
    const [ax, ay] = this.offset(point, this.segments.tails[segment]);
    const [bx, by] = this.offset(point, this.segments.heads[segment]);
    const [dx, dy] = [bx - ax, by - ay];
    const share = Math.min(1, Math.max(0, -(ax * dx + ay * dy) / (dx * dx + dy * dy) || 0));
    const distance =
      share === 1 ? Math.hypot(bx, by) : Math.hypot(ax + share * dx, ay + share * dy);
    return { segment, share, distance };
  }

  private cross(segment: number, other: number, tolerance: number): Crossing | undefined {
    const { tails, heads } = this.segments;
    const origin = this.pointOn(segment, 0);
    const [dx, dy] = this.offset(origin, heads[segment]);
    const [ax, ay] = this.offset(origin, tails[other]);
    const [bx, by] = this.offset(origin, heads[other]);
    const turn = dx * (by - ay) - dy * (bx - ax);
    const shares = [(ax * (by - ay) - ay * (bx - ax)) / turn, (ax * dy - ay * dx) / turn];
    const [share, otherShare] = [segment, other].map((each, at) => {
      const slack = tolerance / this.lengthOf(each) + 1e-9;
      if (!(shares[at] >= -slack && shares[at] <= 1 + slack)) return NaN;
      return Math.min(shares[at], 1 - shares[at]) <= slack ? +(shares[at] > 0.5) : shares[at];
    });
    return share + otherShare >= 0 ? { other, share, otherShare } : undefined;
  }

  /** From a point to a node, in metres east and north, or in the plane's own units. */
  private offset(point: XY, node: number): XY {
    const { coords } = this.segments.coordinates;
    const x = this.wrapped(coords[2 * node] - point[0]);
    const y = coords[2 * node + 1] - point[1];
    if (!this.onGlobe) return [x, y];
    return [x * METRES_PER_DEGREE * Math.cos((point[1] * Math.PI) / 180), y * METRES_PER_DEGREE];
  }

  private wrapped(x: number): number {
    return this.onGlobe && Math.abs(x) > 180 ? x - 360 * Math.round(x / 360) : x;
  }
}

/** The shares along two segments at which they meet. At an end, a share is exactly 0 or 1. */
export interface Crossing {
  other: number;
  share: number;
  otherShare: number;
}
