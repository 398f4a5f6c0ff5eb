import { DoubleDouble } from '../exact/double-double';
import type { Geometry } from '../exact/geometry';
import { Plane, type Point } from '../exact/planes';

/** Far more than rounding can move a position or a time, as the input is scaled to about 1. */
export const MARGIN = 2 ** -42;

/** An input edge, and the edges of the wavefront that are left of it, in order along it. */
export interface Source {
  plane: Plane;
  edges: Edge[];
}

/** An edge of the wavefront. The part of the polygon that is not yet swept is on its left. */
export class Edge {
  start!: Vertex;
  end!: Vertex;
  /** The number of the slab that holds it in this round of the search for hits. */
  slab = -1;

  /** The corners are the loose ends of its face's outline, below its start and below its end. */
  constructor(
    readonly source: Source,
    public startCorner: number,
    public endCorner: number,
  ) {}
}

/** A ridge vertex lies between edges that have met face to face. A cut is where an edge is hit. Neither outlasts its batch. */
export type Kind = 'convex' | 'reflex' | 'flat' | 'ridge' | 'cut';

const scratch = /* @__PURE__ */ new DoubleDouble();

/** A vertex of the wavefront. It moves in a straight line from its birth until its first event. */
export class Vertex {
  isAlive = true;
  /** Set while its events are being scheduled. */
  isNew = false;
  /** Set when it takes part in a batch. */
  site: Site | undefined = undefined;
  /** A flat vertex moves along this plane. */
  readonly standing: Plane | undefined;
  /** Roughly how fast it shortens each of its edges. At speed 1, that is the tangent of half its turn. */
  readonly shrinkIn: number = NaN;
  readonly shrinkOut: number = NaN;
  /** About its speed, and at least 1. Rounding errors grow with this. */
  readonly pace: number = NaN;
  /** A rough point of its path, in the frame of the search for hits. */
  x = NaN;
  y = NaN;
  time = NaN;

  constructor(
    public incoming: Edge,
    public outgoing: Edge,
    readonly birth: Point,
    readonly node: number,
    readonly kind: Kind,
  ) {
    incoming.end = outgoing.start = this;
    const a = incoming.source.plane;
    const b = outgoing.source.plane;
    this.standing = kind === 'flat' ? Plane.standing(a, birth) : undefined;
    const sine = scratch.products(a.nx, b.ny, -1, a.ny, b.nx).high;
    const cosine = a.nx.high * b.nx.high + a.ny.high * b.ny.high;
    // The fastest vertices have no usable speed. NaN then fails every test that would skip work.
    const usable = Math.abs(sine) > 2 ** -50 ? sine : NaN;
    const tangent = cosine >= 0 ? sine / (1 + cosine) : (1 - cosine) / usable;
    const drift = a.speed === b.speed ? 0 : (a.speed - b.speed) / usable;
    this.shrinkIn = a.speed * tangent - drift;
    this.shrinkOut = b.speed * tangent + drift;
    this.pace =
      Math.max(1, a.speed, b.speed) + Math.max(Math.abs(this.shrinkIn), Math.abs(this.shrinkOut));
  }

  static between(
    incoming: Edge,
    outgoing: Edge,
    birth: Point,
    node: number,
    geometry: Geometry,
  ): Vertex {
    const a = incoming.source.plane;
    const b = outgoing.source.plane;
    const turn = geometry.turn(a, b);
    let kind: Kind = turn > 0 ? 'convex' : 'reflex';
    if (turn === 0) kind = a.nx.high * b.nx.high + a.ny.high * b.ny.high > 0 ? 'flat' : 'ridge';
    return new Vertex(incoming, outgoing, birth, node, kind);
  }

  /** The plane that bounds its outgoing edge. */
  get planeBefore(): Plane {
    return this.standing ?? this.incoming.source.plane;
  }

  /** The plane that bounds its incoming edge. */
  get planeAfter(): Plane {
    return this.standing ?? this.outgoing.source.plane;
  }

  /** Only these can be the first to run into an edge that is not their neighbour. */
  get canHit(): boolean {
    return this.kind === 'reflex' || this.kind === 'flat';
  }

  /** Roughly where it was born, measured along an edge. */
  birthAlong({ nx, ny }: Plane): number {
    return ny.high * this.birth.x.high - nx.high * this.birth.y.high;
  }
}

/** The vertices that are at one point at the time of a batch. */
export interface Site {
  point: Point;
  vertices: Vertex[];
  /** Its node, if it has one already, or else −1. */
  node: number;
}

/** At `point`, the vertex meets the other end of its outgoing edge, or the plane of an input edge. */
export interface Event {
  point: Point;
  vertex: Vertex;
  target: Vertex | Source;
}
