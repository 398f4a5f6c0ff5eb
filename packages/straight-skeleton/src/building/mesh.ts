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
  addSurface(rings: number[][], { kind, edge, dx, dy, run, rise }: Surface): void {
    const { points, positions, copies, triangles } = this;
    const first = positions.length / 3;
    const cornerOf = (point: number): Corner => {
      const x = points[3 * point] - this.x;
      const y = points[3 * point + 1] - this.y;
      const u = x * dx + y * dy;
      const v = (y * dx - x * dy) * run + points[3 * point + 2] * rise;
      if (copies[point] < first) {
        copies[point] = positions.length / 3;
        positions.push(points[3 * point], points[3 * point + 1], points[3 * point + 2]);
        this.uvs.push(u, v);
      }
      return new Corner(copies[point], u, v);
    };
    for (const outline of joinRings(rings.map((ring) => ring.map(cornerOf))))
      clipEars(outline, this.thin, triangles);
    while (3 * this.kinds.length < triangles.length) {
      this.kinds.push(kind);
      this.edges.push(edge);
    }
  }

  /** The upright surface, or the slope of this many degrees, that rises from the line between two points. */
  surfaceOn(from: number, to: number, edge: number, pitch: number): Surface {
    const dx = this.points[3 * to] - this.points[3 * from];
    const dy = this.points[3 * to + 1] - this.points[3 * from + 1];
    const length = Math.hypot(dx, dy);
    const angle = (pitch * Math.PI) / 180;
    const [kind, run] = pitch === 90 ? [WALL, 0] : [ROOF, Math.cos(angle)];
    return { kind, edge, dx: dx / length, dy: dy / length, run, rise: Math.sin(angle) };
  }
}

export const FACING_UP: Surface = { kind: ROOF, edge: -1, dx: 1, dy: 0, run: 1, rise: 0 };
export const FACING_DOWN: Surface = { kind: FLOOR, edge: -1, dx: 1, dy: 0, run: -1, rise: 0 };
