import { joinRings } from './bridges';
import { clipEars, Corner } from './ears';

export const [ROOF, WALL, FLOOR] = [0, 1, 2];

/** A flat part of a building. */
export interface Surface {
  kind: number;
  edge: number;
  /** The direction in the plan of its texture's u. */
  dx: number;
  dy: number;
  /** How far its v moves to the left of that, and up. */
  run: number;
  rise: number;
}

/** A building as it grows. Surfaces share points, and each has its own copies of them in the result. */
export class Mesh {
  /** Flat x, y, z. */
  readonly points: number[] = [];
  readonly positions: number[] = [];
  readonly uvs: number[] = [];
  readonly triangles: number[] = [];
  readonly kinds: number[] = [];
  readonly edges: number[] = [];
  /** Each point's latest copy. */
  private readonly copies: number[] = [];

  /** Lengths under `thin` are put down to rounding. Textures are measured from the plan's (x, y). */
  constructor(
    readonly thin: number,
    private readonly x: number,
    private readonly y: number,
  ) {}

  addPoint(x: number, y: number, z: number): number {
    this.points.push(x, y, z);
    return this.copies.push(-1) - 1;
  }

  /** Its rings are lists of points: the outer one counter-clockwise from outside, and then the holes. */
  addSurface(rings: number[][], surface: Surface): void {
    const first = this.uvs.length / 2;
    const outlines: Corner[][] = [];
    for (const ring of rings) {
      const corners: Corner[] = [];
      for (const point of ring) {
        const vertex = this.copies[point] < first ? this.copy(point, surface) : this.copies[point];
        corners.push(new Corner(vertex, this.uvs[2 * vertex], this.uvs[2 * vertex + 1]));
      }
      outlines.push(corners);
    }
    for (const outline of joinRings(outlines)) clipEars(outline, this.thin, this.triangles);
    this.label(surface);
  }

  /** Adds a convex surface with no straight corner, which needs no search for ears. */
  addConvex(ring: number[], surface: Surface): void {
    const first = this.uvs.length / 2;
    for (const point of ring) this.copy(point, surface);
    for (let at = 2; at < ring.length; at++) this.triangles.push(first, first + at - 1, first + at);
    this.label(surface);
  }

  /** The upright surface, or the slope of this many degrees, that rises from the line between two points. */
  surfaceOn(from: number, to: number, edge: number, pitch: number): Surface {
    const dx = this.points[3 * to] - this.points[3 * from];
    const dy = this.points[3 * to + 1] - this.points[3 * from + 1];
    const length = Math.hypot(dx, dy);
    const angle = (pitch * Math.PI) / 180;
    const kind = pitch === 90 ? WALL : ROOF;
    const run = pitch === 90 ? 0 : Math.cos(angle);
    return { kind, edge, dx: dx / length, dy: dy / length, run, rise: Math.sin(angle) };
  }

  private copy(point: number, { dx, dy, run, rise }: Surface): number {
    const x = this.points[3 * point];
    const y = this.points[3 * point + 1];
    const z = this.points[3 * point + 2];
    this.uvs.push(
      (x - this.x) * dx + (y - this.y) * dy,
      ((y - this.y) * dx - (x - this.x) * dy) * run + z * rise,
    );
    return (this.copies[point] = this.positions.push(x, y, z) / 3 - 1);
  }

  private label({ kind, edge }: Surface): void {
    while (3 * this.kinds.length < this.triangles.length) {
      this.kinds.push(kind);
      this.edges.push(edge);
    }
  }
}

export const FACING_UP: Surface = { kind: ROOF, edge: -1, dx: 1, dy: 0, run: 1, rise: 0 };
export const FACING_DOWN: Surface = { kind: FLOOR, edge: -1, dx: 1, dy: 0, run: -1, rise: 0 };
