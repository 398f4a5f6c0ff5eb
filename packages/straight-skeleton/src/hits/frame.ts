import { DoubleDouble, FINE_ERROR } from '../exact/double-double';
import type { Plane, Point } from '../exact/planes';
import { MARGIN, type Edge, type Vertex } from '../wavefront/parts';
import type { Wavefront } from '../wavefront/wavefront';

/** The frame moves when the wavefront has become this many times smaller. */
const ZOOM = 64;
/** Pairs of doubles place most events well within this. */
const LEAST_MARGIN = 2 ** -76;

const [first, second, sine, sum, term, factor] = /* @__PURE__ */ Array.from(
  { length: 6 },
  () => new DoubleDouble(),
);

/**
 * The origin from which the search for hits measures places and times, in plain doubles. It follows
 * a wavefront that shrinks towards one point, as a star's does, so that near misses there are still told from hits.
 */
export class Frame {
  /** No coordinate of the wavefront is larger than this. */
  size = 1;
  /** Far more than rounding can move a position or a time. */
  margin = MARGIN;
  /** Nothing moves after this. */
  lastTime: number;
  time = 0;
  private x = 0;
  private y = 0;

  constructor(private readonly wavefront: Wavefront) {
    this.lastTime = wavefront.lastTime;
  }

  timeOf(point: Point): number {
    if (this.size < 1 && point.error > this.margin / 16) this.wavefront.geometry.refine(point);
    return point.time.high - this.time + point.time.low;
  }

  /** Sets a new vertex's rough place. */
  place(vertex: Vertex): void {
    const { birth } = vertex;
    vertex.time = this.timeOf(birth);
    vertex.x = birth.x.high - this.x + birth.x.low;
    vertex.y = birth.y.high - this.y + birth.y.low;
  }

  offsetOf(plane: Plane): number {
    if (this.size === 1) return plane.offset.high;
    offsetAt(plane, this.time, sum);
    sum.sum(sum, 1, term.product(plane.nx, factor.set(this.x, 0)));
    return sum.sum(sum, 1, term.product(plane.ny, factor.set(this.y, 0))).high;
  }

  /** Moves to the wavefront as it is just before `from`, if that is much smaller. Returns `from` in the new terms. */
  follow(edges: readonly Edge[], from: number): number {
    const time = (this.time + from) * (1 - 2 ** -51);
    const step = time - this.time;
    let [left, right, bottom, top, error] = [Infinity, -Infinity, Infinity, -Infinity, 0];
    for (const { start } of edges) {
      if (!(start.time + this.margin < step)) return from;
      const { nx, ny, speed } = start.outgoing.source.plane;
      const age = step - start.time;
      const x = start.x + age * (speed * nx.high + start.shrinkOut * ny.high);
      const y = start.y + age * (speed * ny.high - start.shrinkOut * nx.high);
      const slack = this.margin * start.pace;
      left = Math.min(left, x - slack);
      right = Math.max(right, x + slack);
      bottom = Math.min(bottom, y - slack);
      top = Math.max(top, y + slack);
      if (!(Math.max(right - left, top - bottom) < this.size / ZOOM)) return from;
      error = Math.max(error, errorOf(start));
    }
    // The new origin is rounded too.
    const size = Math.max(right - left, top - bottom) + 2 ** -52;
    const margin = Math.max(MARGIN * size, 16 * error, LEAST_MARGIN);
    if (!(margin < this.margin / 2)) return from;
    this.x += (left + right) / 2;
    this.y += (bottom + top) / 2;
    this.time = time;
    this.size = size;
    this.margin = margin;
    this.lastTime = this.wavefront.timeToSweep(size, size);
    for (const { start } of edges) this.placeAtStart(start);
    return Math.max(0, from - step - margin);
  }

  /** Its birth is too far away to measure from, so it is put where its two planes cross at this frame's time 0. */
  private placeAtStart(vertex: Vertex): void {
    const [a, b] = [vertex.planeBefore, vertex.outgoing.source.plane];
    offsetAt(a, this.time, first);
    offsetAt(b, this.time, second);
    sine.products(a.nx, b.ny, -1, a.ny, b.nx);
    sum.products(a.ny, second, -1, b.ny, first).quotient(sum, sine);
    vertex.x = sum.high - this.x + sum.low;
    sum.products(b.nx, first, -1, a.nx, second).quotient(sum, sine);
    vertex.y = sum.high - this.y + sum.low;
    vertex.time = 0;
  }
}

function offsetAt({ offset, speed }: Plane, time: number, result: DoubleDouble): void {
  result.sum(offset, -1, term.product(factor.set(speed, 0), result.set(time, 0)));
}

/** A bound on the error of `placeAtStart`. */
function errorOf({ planeBefore: a, outgoing }: Vertex): number {
  const b = outgoing.source.plane;
  const turn = sine.products(a.nx, b.ny, -1, a.ny, b.nx).high;
  return (a.error + b.error + 16 * FINE_ERROR) / Math.abs(turn);
}
