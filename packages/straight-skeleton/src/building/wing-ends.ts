import type { Ring } from '../contours';
import type { Skeleton } from '../skeleton';

const DEGREE = Math.PI / 180;
/** The edges of one wall point within this of each other. */
const IN_LINE = Math.cos(15 * DEGREE);
/** The cosine of the angle between the sides of a wing, taken the same way round the building, is below this. */
const FACING = -0.95;
/** The slopes beside a gable point within this of the wing's sides. */
const ALONGSIDE = Math.cos(25 * DEGREE);
/** An edge under this share of both its neighbours, which are in line, is a kink in their wall. */
const KINK = 0.1;

interface Line {
  dx: number;
  dy: number;
  length: number;
}

/** A run of edges that are nearly in line. */
interface Wall extends Line {
  edges: number[];
  before: Wall;
  after: Wall;
}

const cosine = (a: Line, b: Line): number => (a.dx * b.dx + a.dy * b.dy) / (a.length * b.length);
const turnsLeft = (a: Line, b: Line): boolean => a.dx * b.dy > a.dy * b.dx;

function lineOf(from: Ring[0], to: Ring[0]): Line {
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  return { dx, dy, length: Math.sqrt(dx * dx + dy * dy) };
}

/**
 * The edges of the walls that end wings: those between two sides that face each other, whose hip
 * meets no slopes but those sides'. Of two such walls that are neighbours, the shorter is taken.
 * The rings have the inside on their left, and `hipped` is called for their skeleton if it is needed.
 */
export function wingEnds(rings: Ring[], hipped: () => Skeleton): number[] {
  const wallOf: Wall[] = [];
  const walls = rings.flatMap((ring) => wallsOf(ring, wallOf));
  const ends = walls.filter(
    (wall) =>
      turnsLeft(wall.before, wall) &&
      turnsLeft(wall, wall.after) &&
      cosine(wall.before, wall.after) < FACING,
  );
  if (ends.length === 0) return [];
  const skeleton = hipped();
  const size = skeleton.nodes.length;
  const wallAt = new Map<number, Wall>();
  const arcsOf = (edge: number, visit: (from: number, to: number) => void): void => {
    const { faceStarts, faceNodes } = skeleton;
    const first = faceStarts[edge];
    const end = faceStarts[edge + 1];
    for (let at = first + 1; at < end; at++)
      visit(faceNodes[at], faceNodes[at + 1 < end ? at + 1 : first]);
  };
  for (const wall of ends)
    for (const edge of wall.edges) arcsOf(edge, (from, to) => wallAt.set(from * size + to, wall));
  const refused = new Set<Wall>();
  wallOf.forEach((other, edge) =>
    arcsOf(edge, (from, to) => {
      const wall = wallAt.get(to * size + from);
      if (!wall || wall === other || isTiny(skeleton, from, to, wall.length)) return;
      if (Math.max(cosine(other, wall.before), cosine(other, wall.after)) < ALONGSIDE)
        refused.add(wall);
    }),
  );
  return ends
    .sort((a, b) => a.length - b.length)
    .flatMap((wall) => {
      if (refused.has(wall)) return [];
      refused.add(wall.before).add(wall.after);
      return wall.edges;
    });
}

/** In a building that is nearly square, or nearly a cross, hips meet over a short ridge that means nothing. */
function isTiny({ nodes }: Skeleton, from: number, to: number, width: number): boolean {
  return (
    Math.hypot(nodes[3 * to] - nodes[3 * from], nodes[3 * to + 1] - nodes[3 * from + 1]) <
    0.05 * width
  );
}

/** The ring's walls. Each of its edges is added to `wallOf`. */
function wallsOf(ring: Ring, wallOf: Wall[]): Wall[] {
  const [count, offset] = [ring.length, wallOf.length];
  const lines = ring.map((point, at) => lineOf(point, ring[(at + 1) % count]));
  const lineAt = (at: number): Line => lines[(at + count) % count];
  const isKink = (at: number): boolean =>
    lineAt(at).length < KINK * Math.min(lineAt(at - 1).length, lineAt(at + 1).length) &&
    cosine(lineAt(at - 1), lineAt(at + 1)) > IN_LINE;
  const straightness = lines.map((line, at) =>
    isKink(at) || isKink(at - 1) ? 1 : cosine(lineAt(at - 1), line),
  );
  // The sharpest corner is surely between two walls.
  const first = straightness.reduce(
    (best, value, at) => (value < straightness[best] ? at : best),
    0,
  );
  const runs: number[][] = [];
  for (let step = 0; step < count; step++) {
    const at = (first + step) % count;
    const run = runs.at(-1);
    if (run && (isKink(at) || cosine(lineOf(ring[run[0]], ring[at]), lines[at]) > IN_LINE))
      run.push(at);
    else runs.push([at]);
  }
  const walls = runs.map((run) => {
    const { dx, dy, length } = lineOf(ring[run[0]], ring[(run[run.length - 1] + 1) % count]);
    return { dx, dy, length, edges: run.map((at) => offset + at) } as Wall;
  });
  wallOf.length += count;
  walls.forEach((wall, at) => {
    wall.after = walls[(at + 1) % walls.length];
    wall.after.before = wall;
    for (const edge of wall.edges) wallOf[edge] = wall;
  });
  return walls;
}
