/** A band holds about this many edges, where they are short. */
const EDGES_PER_BAND = 4;
const MOST_BANDS = 1024;

/** A closed polyline, with its edges sorted into horizontal bands to tell quickly what it winds round. */
export class Ring {
  private readonly bands: number[][];
  private readonly scale: number;
  /** A point as near to an edge as this lies on it. */
  private readonly noise: number;
  private readonly bottom: number;

  /** `coords` has x and y for each vertex, and `box` is the one round them. */
  constructor(
    private readonly coords: ArrayLike<number>,
    [left, bottom, right, top]: Iterable<number>,
  ) {
    const length = Math.min(MOST_BANDS, Math.ceil(coords.length / 2 / EDGES_PER_BAND));
    this.bands = Array.from({ length }, () => []);
    this.bottom = bottom;
    this.scale = length / (top - bottom) || 0;
    this.noise = 1e-13 * Math.max(-left, -bottom, right, top);
    for (let at = 0; at + 2 < coords.length; at += 2) {
      const [a, b] = [this.bandOf(coords[at + 1]), this.bandOf(coords[at + 3])];
      for (let band = Math.min(a, b); band <= Math.max(a, b); band++) this.bands[band].push(at);
    }
  }

  /** 1 for a point inside, -1 for one outside, and 0 for one on the ring. */
  sideOf(x: number, y: number): number {
    const { coords, noise } = this;
    let winding = 0;
    for (const at of this.bands[this.bandOf(y)]) {
      const ax = coords[at] - x;
      const ay = coords[at + 1] - y;
      const bx = coords[at + 2] - x;
      const by = coords[at + 3] - y;
      const cross = ax * by - ay * bx;
      const length = Math.abs(bx - ax) + Math.abs(by - ay);
      if (Math.abs(cross) <= noise * length && ax * bx + ay * by <= 0) return 0;
      if (ay <= 0 && by > 0 && cross > 0) winding++;
      else if (ay > 0 && by <= 0 && cross < 0) winding--;
    }
    return winding === 0 ? -1 : 1;
  }

  private bandOf(y: number): number {
    const band = Math.floor((y - this.bottom) * this.scale) || 0;
    return Math.max(0, Math.min(this.bands.length - 1, band));
  }
}
