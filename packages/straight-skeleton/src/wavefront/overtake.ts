import type { Site, Vertex } from './parts';
import { reconnect } from './reconnect';
import type { Wavefront } from './wavefront';

const speedIn = ({ incoming }: Vertex): number => incoming.source.plane.speed;
const speedOut = ({ outgoing }: Vertex): number => outgoing.source.plane.speed;
const topSpeed = (vertex: Vertex): number => Math.max(speedIn(vertex), speedOut(vertex));
const isUneven = (vertex: Vertex): boolean =>
  vertex.isAlive && vertex.kind === 'flat' && speedIn(vertex) !== speedOut(vertex);

/**
 * Neighbours in one line cannot stay joined if their speeds differ. So the faster takes the place
 * of the slower at once, as it would if their corner were slightly convex. Returns the new vertices that are left.
 */
export function overtake(born: Vertex[], time: number, wavefront: Wavefront): Vertex[] {
  // The fastest go first. Of two as fast on both sides of a slower edge, the one before it takes it.
  const pending = born
    .filter(isUneven)
    .sort((a, b) => topSpeed(a) - topSpeed(b) || speedIn(a) - speedIn(b));
  for (let vertex = pending.pop(); vertex; vertex = pending.pop()) {
    if (!isUneven(vertex)) continue;
    const [next] = reconnect([farEnd(vertex, wavefront)], time, wavefront);
    born.push(next);
    pending.push(next);
  }
  return born.filter((vertex) => vertex.isAlive);
}

/** The vertex joins the other end of its slower edge, where that is now. */
function farEnd(vertex: Vertex, { geometry }: Wavefront): Site {
  const { incoming, outgoing } = vertex;
  const isForward = speedIn(vertex) > speedOut(vertex);
  const other = isForward ? outgoing.end : incoming.start;
  const site = { point: other.birth, vertices: [vertex, other], node: other.node };
  if (geometry.compareTimes(other.birth, vertex.birth) !== 0) {
    const bound = isForward ? other.planeAfter : other.planeBefore;
    const point = geometry.meet(incoming.source.plane, outgoing.source.plane, bound);
    if (!point) throw new Error('An edge of the wavefront has no end');
    site.point = point;
    site.node = -1;
  }
  return (vertex.site = other.site = site);
}
