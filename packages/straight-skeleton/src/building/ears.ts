/** A corner of an outline. Corners that share a `vertex` are at one place. */
export class Corner {
  previous: Corner = this;
  next: Corner = this;
  /** Its neighbours in order of x, among those that are left. */
  left: Corner | undefined = undefined;
  right: Corner | undefined = undefined;

  constructor(
    readonly vertex: number,
    readonly x: number,
    readonly y: number,
  ) {}
}

export function link(from: Corner, to: Corner): void {
  from.next = to;
  to.previous = from;
}

/** Twice the triangle's area, which is positive if it runs counter-clockwise. */
export function turn(a: Corner, b: Corner, c: Corner): number {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

const span = (a: Corner, b: Corner): number => Math.abs(a.x - b.x) + Math.abs(a.y - b.y);

/**
 * Adds the triangles of a counter-clockwise outline, which may touch itself and run along an edge
 * twice. Every side of the outline is the side of a triangle, whatever rounding does, so meshes stay closed.
 * Triangles that are thinner than `thin` are made only where there is no other way.
 */
export function clipEars(start: Corner, thin: number, triangles: number[]): void {
  const corners = [start];
  for (let corner = start.next; corner !== start; corner = corner.next) corners.push(corner);
  corners.sort((a, b) => a.x - b.x);
  for (let at = 1; at < corners.length; at++) {
    corners[at].left = corners[at - 1];
    corners[at - 1].right = corners[at];
  }
  let corner = start;
  for (let count = corners.length, misses = 0; count > 2;) {
    // After a round with no ear, far thinner ones will do. After another, the thinnest triangle goes, ear or not.
    const isStuck = misses > 2 * count;
    const tolerance = misses > count ? thin / 2 ** 16 : thin;
    if (isStuck) corner = flattest(corner, tolerance);
    const { previous, next } = corner;
    const isEmpty =
      corner.vertex === next.vertex ||
      corner.vertex === previous.vertex ||
      previous.vertex === next.vertex;
    if (isEmpty || count === 3 || isStuck || isEar(corner, tolerance)) {
      if (!isEmpty) triangles.push(previous.vertex, corner.vertex, next.vertex);
      link(previous, next);
      if (corner.left) corner.left.right = corner.right;
      if (corner.right) corner.right.left = corner.left;
      // Skipping a corner keeps the triangles from fanning out of one.
      corner = isEmpty ? previous : next.next;
      count--;
      misses = 0;
    } else {
      corner = next;
      misses++;
    }
  }
}

function isEar(b: Corner, thin: number): boolean {
  const { previous: a, next: c } = b;
  const ab = thin * span(a, b);
  const bc = thin * span(b, c);
  const ca = thin * span(c, a);
  if (turn(a, b, c) <= Math.max(ab, bc, ca)) return false;
  const isWithin = (point: Corner): boolean => turn(a, b, point) > ab && turn(b, c, point) > bc;
  const blocks = (other: Corner): boolean => {
    if (other.vertex === b.vertex) return isWithin(other.next) || isWithin(other.previous);
    if (other.vertex === a.vertex || other.vertex === c.vertex) return false;
    return turn(c, a, other) >= -ca && turn(a, b, other) >= -ab && turn(b, c, other) >= -bc;
  };
  const least = Math.min(a.x, b.x, c.x) - thin;
  const most = Math.max(a.x, b.x, c.x) + thin;
  for (let other = b.left; other && other.x >= least; other = other.left)
    if (blocks(other)) return false;
  for (let other = b.right; other && other.x <= most; other = other.right)
    if (blocks(other)) return false;
  return true;
}

/** The tip of a hair of no width if there is one, since a straight corner may be one that an ear needs. */
function flattest(start: Corner, thin: number): Corner {
  const costOf = (b: Corner): number => {
    const { previous: a, next: c } = b;
    const height = Math.abs(turn(a, b, c)) / Math.max(span(a, b), span(b, c), span(c, a));
    const turnsBack = (b.x - a.x) * (c.x - b.x) + (b.y - a.y) * (c.y - b.y) <= 0;
    return turnsBack ? height : height + thin;
  };
  let best = start;
  for (let corner = start.next; corner !== start; corner = corner.next)
    if (costOf(corner) < costOf(best)) best = corner;
  return best;
}
