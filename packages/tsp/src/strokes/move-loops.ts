import { KdTree } from '@nnchain/spatial-index';
import type { Drawing, Plot } from './drawing';
import { candidatesOf } from './entries';

/** A loop looks for a better place from this many of its vertices, and all loops from about this many. */
const MOST_PROBES = 24;
const ALL_PROBES = 120_000;
/** The strokes that are looked at from each of those vertices. */
const NEAR_ENDS = 3;
/** A loop stays if its detour is less than this share of the mean move. */
const NO_DETOUR = 0.01;
/** Ends are looked for within this many times the mean move and the loop's detour together. */
const REACH = 2;

/**
 * Moves each loop to where the pen passes closest to any part of it. The tour search cannot see such
 * moves, as it knows a loop by its entry alone.
 */
export function moveLoops(drawing: Drawing, plot: Plot): Plot {
  const { count, costs, hasHome, vertices } = drawing;
  const entries = plot.entries.slice();
  // The plot as a ring. With no home, it is closed by one more stroke, which is at no distance.
  const gap = count;
  const ring = hasHome ? plot.order : Int32Array.from([gap, ...plot.order]);
  const next = new Int32Array(count + 1);
  const previous = new Int32Array(count + 1);
  const link = (a: number, b: number): void => {
    next[a] = b;
    previous[b] = a;
  };
  ring.forEach((stroke, at) => link(stroke, ring[(at + 1) % ring.length]));
  const from = (a: number, vertex: number): number =>
    a === gap ? 0 : costs.between(drawing.exitOf(a, entries[a]), vertex);
  const detour = (a: number, vertex: number): number => {
    const b = next[a];
    return (
      from(a, vertex) + (b === gap ? 0 : costs.between(vertex, entries[b]) - from(a, entries[b]))
    );
  };

  const exits = entries.map((entry, stroke) => drawing.exitOf(stroke, entry));
  const owners = [
    ...exits.keys(),
    ...[...exits.keys()].filter((stroke) => !drawing.isClosed(stroke)),
  ];
  const ends = Int32Array.from(owners, (stroke, at) => (at < count ? exits : entries)[stroke]);
  const { points, metric } = vertices.among(ends).geometry();
  const tree = new KdTree(points, { metric });
  const isPlane = metric === vertices.space.metric;
  const { width } = vertices.space;
  const probes = Math.max(3, Math.min(MOST_PROBES, Math.floor(ALL_PROBES / count)));
  const meanMove = drawing.travelOf(plot) / count;

  for (const loop of plot.order) {
    if (!drawing.isClosed(loop) || drawing.choiceCount(loop) < 2) continue;
    let after = previous[loop];
    link(after, next[loop]);
    let least = detour(after, entries[loop]);
    const maxDistance = REACH * (meanMove + least);
    const tried =
      least > NO_DETOUR * meanMove ? candidatesOf(drawing, loop, entries[loop], probes) : [];
    for (const vertex of tried) {
      const place = vertices.coords.subarray(vertex * width, (vertex + 1) * width);
      for (const end of tree.kNearest(place, NEAR_ENDS, isPlane ? { maxDistance } : undefined)) {
        if (owners[end] === loop) continue;
        for (const stroke of [owners[end], previous[owners[end]]]) {
          if (detour(stroke, vertex) >= least) continue;
          least = detour(stroke, vertex);
          after = stroke;
          entries[loop] = vertex;
        }
      }
    }
    link(loop, next[after]);
    link(after, loop);
  }

  const order = new Int32Array(count);
  for (let at = 0, stroke = hasHome ? ring[0] : next[gap]; at < count; stroke = next[stroke])
    order[at++] = stroke;
  return { order, entries };
}
