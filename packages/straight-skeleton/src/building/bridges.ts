import { encloses, type Ring } from '../contours';
import { Corner, link, turn } from './ears';

/** Makes an outer ring and its clockwise holes into outlines with no holes: one, unless rings that touch cut the inside apart. */
export function joinRings(rings: Corner[][]): Corner[] {
  for (const ring of rings)
    ring.forEach((corner, at) => link(corner, ring[(at + 1) % ring.length]));
  if (rings.length === 1) return [rings[0][0]];
  const loops = partAtTouches(rings.flat()).map((corners) => ({
    corners,
    area: corners.reduce((sum, corner) => sum + turn(corners[0], corner, corner.next), 0),
    holes: [] as Corner[][],
  }));
  const outers = loops.filter(({ area }) => area >= 0).sort((a, b) => a.area - b.area);
  for (const { corners } of loops.filter(({ area }) => area < 0)) {
    const around = outers.find(
      (outer, at) => at === outers.length - 1 || encloses(ringOf(outer.corners), ringOf(corners)),
    );
    around?.holes.push(corners);
  }
  return outers.map(({ corners, holes }) => bridge(corners, holes));
}

const ringOf = (corners: Corner[]): Ring => [...corners, corners[0]].map(({ x, y }) => [x, y]);

/** Where rings touch, gives each wedge of the inside a corner of its own. Returns the loops that this makes. */
function partAtTouches(corners: Corner[]): Corner[][] {
  const byVertex = new Map<number, Corner[]>();
  for (const corner of corners)
    if (!byVertex.get(corner.vertex)?.push(corner)) byVertex.set(corner.vertex, [corner]);
  for (const group of byVertex.values()) {
    if (group.length === 1) continue;
    const angleTo = ({ x, y }: Corner): number => Math.atan2(y - group[0].y, x - group[0].x);
    const arrivals = group.map(({ previous }) => previous).sort((a, b) => angleTo(a) - angleTo(b));
    group.sort((a, b) => angleTo(a.next) - angleTo(b.next));
    const shift = angleTo(arrivals[0]) < angleTo(group[0].next) ? 1 : 0;
    group.forEach((corner, at) => link(arrivals[(at + shift) % group.length], corner));
  }
  const left = new Set(corners);
  const loops: Corner[][] = [];
  for (const first of left) {
    const loop: Corner[] = [];
    for (let corner = first; left.delete(corner); corner = corner.next) loop.push(corner);
    loops.push(loop);
  }
  return loops;
}

/** Joins each hole's rightmost corner, there and back, to the right, where every hole is already part of the outline. */
function bridge(outer: Corner[], holes: Corner[][]): Corner {
  const joined = [...outer];
  const starts = holes.map((ring) => ({
    ring,
    from: ring.reduce((best, corner) =>
      corner.x > best.x || (corner.x === best.x && turn(corner.previous, corner, corner.next) < 0)
        ? corner
        : best,
    ),
  }));
  for (const { ring, from } of starts.sort((a, b) => b.from.x - a.from.x)) {
    const to = nearestInSight(from, joined);
    const [fromAgain, toAgain] = [from, to].map(({ vertex, x, y }) => new Corner(vertex, x, y));
    link(from.previous, fromAgain);
    link(toAgain, to.next);
    link(fromAgain, toAgain);
    link(to, from);
    for (const corner of [...ring, fromAgain, toAgain]) joined.push(corner);
  }
  return outer[0];
}

function nearestInSight(from: Corner, joined: Corner[]): Corner {
  const distanceTo = ({ x, y }: Corner): number => (x - from.x) ** 2 + (y - from.y) ** 2;
  const nearest = (corners: Corner[]): Corner =>
    corners.reduce((best, corner) => (distanceTo(corner) < distanceTo(best) ? corner : best));
  let choices = joined.filter((to) => to.x >= from.x && opensTo(to, from) && opensTo(from, to));
  while (choices.length > 0) {
    const to = nearest(choices);
    const wall = joined.find((corner) => hides(corner, from, to));
    if (!wall) return to;
    choices = choices.filter((other) => !hides(wall, from, other));
  }
  return nearest(joined);
}

/** Whether the way from a corner to a point starts inside the outline. */
function opensTo(corner: Corner, point: Corner): boolean {
  const { previous, next } = corner;
  const [isLeftOfIn, isLeftOfOut] = [
    turn(previous, corner, point) > 0,
    turn(corner, next, point) > 0,
  ];
  return turn(previous, corner, next) > 0 ? isLeftOfIn && isLeftOfOut : isLeftOfIn || isLeftOfOut;
}

/** Whether the side that starts at `a` meets the bridge, other than at its ends. */
function hides(a: Corner, from: Corner, to: Corner): boolean {
  const b = a.next;
  if ([from.vertex, to.vertex].some((vertex) => vertex === a.vertex || vertex === b.vertex))
    return false;
  return turn(a, b, from) * turn(a, b, to) < 0 && turn(from, to, a) * turn(from, to, b) <= 0;
}
