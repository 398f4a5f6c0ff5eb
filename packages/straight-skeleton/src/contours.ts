import { DisjointSets, readPolygon } from '@nnchain/spatial-index/toolkit';
import type { Skeleton } from './skeleton';

export type Ring = [x: number, y: number][];

/** A closed ring, and the face that each of its edges lies in. */
export interface Contour {
  ring: Ring;
  faces: number[];
  area: number;
}

/** As a share of the largest coordinate: events this close to a contour may be on either side of it once rounded. */
const NOISE = 2 ** -46;
/** A contour is moved at most this many times, each time four times as far. */
const MOST_NUDGES = 10;

/** An arc of the skeleton that a contour crosses. */
interface Crossing {
  below: number;
  above: number;
  /** The face that the contour comes from. */
  face: number;
}

interface Corner {
  x: number;
  y: number;
  /** The face of the edge that ends here. */
  face: number;
}

/** The wavefront at any time, read off a skeleton as the contour lines of its roof. */
export class Contours {
  /** For each vertex of the polygon, the first one at the same place. */
  private readonly firstAtPlace: number[] = [];

  private readonly noise: number;

  /** The noise is that of the vertices from `firstVertex` on, at the speed `slowest`. */
  constructor(
    private readonly skeleton: Skeleton,
    firstVertex = 0,
    private readonly slowest = 1,
  ) {
    const { nodes, faceStarts } = skeleton;
    const seen = new Map<string, number>();
    const vertices = nodes.subarray(3 * firstVertex, 3 * (faceStarts.length - 1));
    this.noise = NOISE * vertices.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    for (let node = 0; node < faceStarts.length - 1; node++) {
      const place = `${nodes[3 * node]} ${nodes[3 * node + 1]}`;
      if (!seen.has(place)) seen.set(place, node);
      this.firstAtPlace.push(seen.get(place) ?? node);
    }
  }

  /**
   * The polygons that are left just after this time, each with its outer ring first. Events that only
   * rounding puts later count as over, and the time moves on by a hair where the rounded rings would cross.
   */
  at(time: number): Contour[][] {
    if (time === 0) return this.exactlyAt(0, 0);
    const { nodes } = this.skeleton;
    let step = this.noise / this.slowest + NOISE * time;
    for (let nudges = 0, now = time; ; nudges++, now = time + (step *= 4)) {
      const isLast = nudges === MOST_NUDGES;
      if (!isLast && nodes.some((value, at) => at % 3 === 2 && value > now && value <= now + step))
        continue;
      const polygons = this.exactlyAt(now, (step * this.slowest) / 4);
      if (isLast || polygons.every(isValid)) return polygons;
    }
  }

  /** Edges that are no longer than `shortest` are left out. */
  private exactlyAt(time: number, shortest: number): Contour[][] {
    const parts = new DisjointSets(this.skeleton.nodes.length / 3);
    const steps = this.stepsAt(time, parts);
    const polygons = new Map<number, Contour[]>();
    for (const [, first] of steps) {
      const loop: Crossing[] = [];
      for (let step: Crossing | undefined = first; step;) {
        const key = this.keyOf(step);
        const next = steps.get(key);
        if (steps.delete(key)) loop.push(step);
        step = next;
      }
      const part = parts.find(first.above);
      const rings = polygons.get(part) ?? [];
      for (const contour of this.ringsOf(loop, time, shortest))
        if (contour.area !== 0) rings.push(contour);
      if (rings.length > 0) polygons.set(part, rings);
    }
    const all = [...polygons.values()].map((rings) => rings.sort((a, b) => b.area - a.area));
    const outer = all.filter(([{ area }]) => area > 0);
    // In a part that is never covered, no arc joins a hole to the ring around it.
    for (const holes of all.filter(([{ area }]) => area < 0)) {
      const around = outer.filter(([{ ring }]) => encloses(ring, holes[0].ring));
      around
        .sort((a, b) => a[0].area - b[0].area)
        .at(0)
        ?.push(...holes);
    }
    return outer;
  }

  /** Maps each crossing to the next along its contour, and unites the nodes that are joined above the contours. */
  private stepsAt(time: number, parts: DisjointSets): Map<number, Crossing> {
    const { nodes, faceStarts, faceNodes } = this.skeleton;
    const steps = new Map<number, Crossing>();
    for (let face = 0; face < faceStarts.length - 1; face++) {
      const [first, end] = [faceStarts[face], faceStarts[face + 1]];
      // A face's outline goes up where an edge of the contour ends, and comes down where that starts.
      let up = { below: -1, above: -1, face };
      for (let at = first + 1; at < end; at++) {
        const from = faceNodes[at];
        const to = faceNodes[at + 1 < end ? at + 1 : first];
        const wasAbove = nodes[3 * from + 2] > time;
        const isAbove = nodes[3 * to + 2] > time;
        if (wasAbove && isAbove) parts.union(from, to);
        else if (isAbove) up = { below: from, above: to, face };
        else if (wasAbove) steps.set(this.keyOf({ below: to, above: from, face }), up);
      }
    }
    return steps;
  }

  private keyOf({ below, above }: Crossing): number {
    return (this.firstAtPlace.at(below) ?? below) * this.skeleton.nodes.length + above;
  }

  /** At the very time of an event a loop may touch itself. It is split there, as GeoJSON's rings must be simple. */
  private ringsOf(loop: Crossing[], time: number, shortest: number): Contour[] {
    const { nodes } = this.skeleton;
    const rings: Corner[][] = [];
    const open: Corner[] = [];
    const reached = new Map<number, Corner>();
    const isApart = (a: Corner, b: Corner): boolean =>
      Math.abs(a.x - b.x) > shortest || Math.abs(a.y - b.y) > shortest;
    for (const { below, above, face } of loop) {
      const share = (time - nodes[3 * below + 2]) / (nodes[3 * above + 2] - nodes[3 * below + 2]);
      const [x, y] = [0, 1].map(
        (axis) =>
          nodes[3 * below + axis] + share * (nodes[3 * above + axis] - nodes[3 * below + axis]),
      );
      const corner = { x, y, face };
      const node = this.firstAtPlace.at(below) ?? below;
      const earlier = share === 0 ? reached.get(node) : undefined;
      const last = open.at(-1);
      if (earlier && open.includes(earlier))
        rings.push([corner, ...open.splice(open.indexOf(earlier) + 1)]);
      else if (!last || isApart(last, corner)) open.push(corner);
      if (share === 0) reached.set(node, open[open.length - 1]);
    }
    if (open.length > 2 && !isApart(open[0], open[open.length - 1])) open[0] = open.splice(-1)[0];
    return [open, ...rings]
      .filter((corners) => corners.length > 2)
      .map((corners) => {
        const closed = [...corners, corners[0]];
        const ring = closed.map(({ x, y }): Ring[0] => [x, y]);
        return { ring, faces: closed.slice(1).map(({ face }) => face), area: signedArea(ring) };
      });
  }
}

function isValid(polygon: Contour[]): boolean {
  try {
    readPolygon(polygon.map(({ ring }) => ring));
    return true;
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
}

/** Whether the middle of the hole's first edge is inside the ring. */
export function encloses(ring: Ring, [from, to]: Ring): boolean {
  const [x, y] = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
  let isInside = false;
  for (let at = 1; at < ring.length; at++) {
    const [[x0, y0], [x1, y1]] = [ring[at - 1], ring[at]];
    if (y0 > y !== y1 > y && x < x0 + ((y - y0) / (y1 - y0)) * (x1 - x0)) isInside = !isInside;
  }
  return isInside;
}

/** Positive if the ring runs counter-clockwise. */
function signedArea(ring: Ring): number {
  const [x, y] = ring[0];
  let twice = 0;
  for (let at = 2; at < ring.length; at++) {
    twice += (ring[at - 1][0] - x) * (ring[at][1] - y) - (ring[at - 1][1] - y) * (ring[at][0] - x);
  }
  return twice / 2;
}
