import { Corner, link, turn } from './ears';

/**
 * Makes one outline of an outer ring and its clockwise holes, by a bridge there and back to each.
 * A hole's rightmost corner is joined to the right, where every hole is already part of the outline.
 */
export function joinRings([outer, ...holes]: Corner[][]): Corner {
  for (const ring of [outer, ...holes])
    ring.forEach((corner, at) => link(corner, ring[(at + 1) % ring.length]));
  const joined = [...outer];
  const starts = holes.map((ring) => ({
    ring,
    from: ring.reduce((best, corner) => (corner.x > best.x ? corner : best)),
  }));
  for (const { ring, from } of starts.sort((a, b) => b.from.x - a.from.x)) {
    const [start, to] = touchOf(ring, joined) ?? [from, nearestInSight(from, joined)];
    const [startAgain, toAgain] = [start, to].map(({ vertex, x, y }) => new Corner(vertex, x, y));
    link(start.previous, startAgain);
    link(toAgain, to.next);
    link(startAgain, toAgain);
    link(to, start);
    for (const corner of [...ring, startAgain, toAgain]) joined.push(corner);
  }
  return outer[0];
}

/** A corner that the hole shares with the outline, which needs no bridge. */
function touchOf(ring: Corner[], joined: Corner[]): [Corner, Corner] | undefined {
  const own = new Map(ring.map((corner) => [corner.vertex, corner]));
  for (const other of joined) {
    const corner = own.get(other.vertex);
    if (corner && opensTo(other, corner.next)) return [corner, other];
  }
  return undefined;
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
  let { previous, next } = corner;
  while (previous.vertex === corner.vertex) ({ previous } = previous);
  while (next.vertex === corner.vertex) ({ next } = next);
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
