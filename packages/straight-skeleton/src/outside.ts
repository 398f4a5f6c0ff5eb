import type { Points } from '@nnchain/spatial-index';
import { Determinant, inputError, readPolygon, type Polygon } from '@nnchain/spatial-index/toolkit';
import { Contours, type Contour, type Ring } from './contours';
import { numberEdges } from './edge-numbers';
import { sweep, type SkeletonOptions } from './straight-skeleton';
import { readPerEdge, slowestOf } from './wavefront/speeds';
import { Wavefront } from './wavefront/wavefront';

/** A mitre of more than this many times the distance could not be drawn in doubles, so its corner is cut square. */
const LONGEST_MITRE = 1e6;
/** The width of that cut, as a share of the largest coordinate. */
const TIP = 2 ** -42;
const FRAME_EDGES = 4;
/** How often a frame is made 16 times as wide. */
const MOST_FRAMES = 8;

const determinant = /* @__PURE__ */ new Determinant();

/** A ring, and the caller's number of each edge. */
interface Side {
  ring: Ring;
  edges: number[];
}

/** The wavefronts outside a polygon: one in a frame around its outer ring, and one in each hole. */
export class Outside {
  private readonly parts: { contours: Contours; edges: number[] }[];

  constructor(rings: readonly Points[], furthest: number, { speeds, onProgress }: SkeletonOptions) {
    const polygon = readPolygon(rings);
    const { nodes, edges } = numberEdges(rings, polygon);
    const all = speeds && readPerEdge(speeds, 'speeds', nodes[edges.length]);
    const slowest = slowestOf(all);
    const fastest = all?.reduce((most, speed) => Math.max(most, speed), slowest) ?? 1;
    const partOf = ({ ring, edges }: Side, frame?: Ring): Outside['parts'][0] => {
      const numbers = frame ? [...frame.map(() => -1), ...edges] : edges;
      const own = all && numbers.map((edge) => (edge < 0 ? slowest : all[edge]));
      const skeleton = sweep(new Wavefront(frame ? [frame, ring] : [ring], true, own), onProgress);
      return { contours: new Contours(skeleton, frame ? FRAME_EDGES : 0, slowest), edges: numbers };
    };
    this.parts = sidesOf(polygon, edges).map((side, at) => {
      if (at > 0) return partOf(side);
      // The frame moves in as the mitres move out, and they must not meet. At unequal speeds, events can make faster mitres.
      let reach = furthest * fastest * (1 + longestMitre(side.ring));
      for (let frames = 0; frames < MOST_FRAMES; frames++, reach *= 16) {
        const frame = frameAround(side.ring, reach);
        if (!frame.flat().every(Number.isFinite)) break;
        const part = partOf(side, frame);
        if (!all || part.contours.at(furthest).flat().some(isFrame)) return part;
      }
      throw inputError(
        'ERR_RANGE',
        `the offset by ${-furthest} is too large for floating-point numbers`,
      );
    });
  }

  /** For each ring, what it has grown into, with the inside on the left. `faces` has the caller's edge numbers. */
  at(distance: number): Contour[][] {
    return this.parts.map(({ contours, edges }) =>
      contours
        .at(distance)
        .flat()
        .filter(({ faces }) => edges[faces[0]] >= 0)
        .map(({ ring, faces, area }) => ({
          ring: ring.reverse(),
          faces: faces.reverse().map((face) => edges[face]),
          area: -area,
        })),
    );
  }
}

const isFrame = ({ faces }: Contour): boolean =>
  faces.length === FRAME_EDGES && faces.every((face) => face < FRAME_EDGES);

/** Each ring in its given order, with a short edge across the tip of each needle. */
function sidesOf({ x, y, ringOf, next, previous, isReversed }: Polygon, edges: number[]): Side[] {
  const width =
    TIP * x.reduce((most, _, at) => Math.max(most, Math.abs(x[at]), Math.abs(y[at])), 0);
  const sides = isReversed.map((): Side => ({ ring: [], edges: [] }));
  ringOf.forEach((ring, at) => {
    const [from, to] = [previous[at], next[at]];
    const [dx, dy] = [x[at] - x[from], y[at] - y[from]];
    const side = sides[ring];
    const edge = edges[isReversed[ring] ? from : at];
    const corners: Ring = [[x[at], y[at]]];
    if (
      mitreOf([x[from], y[from]], corners[0], [x[to], y[to]]) > LONGEST_MITRE &&
      isTip(from, at, to)
    ) {
      const share = ((isReversed[ring] ? -1 : 1) * width) / Math.hypot(dx, dy);
      corners[0] = [x[at] + share * dy, y[at] - share * dx];
      corners[1] = [x[at] - share * dy, y[at] + share * dx];
    }
    for (const corner of corners) {
      side.ring.push(corner);
      side.edges.push(edge);
    }
  });
  return sides;

  function isTip(from: number, at: number, to: number): boolean {
    return (
      determinant.first(x[at], y[at], x[from], y[from]).second(x[to], y[to], x[at], y[at]).sign() >
      0
    );
  }
}

/** The speed of a corner whose edges have speed 1. */
function mitreOf(from: Ring[0], at: Ring[0], to: Ring[0]): number {
  const turn =
    Math.atan2(to[1] - at[1], to[0] - at[0]) - Math.atan2(at[1] - from[1], at[0] - from[0]);
  return 1 / Math.abs(Math.cos(turn / 2));
}

/** What is past the limit is a crack, whose corner does not move outward. */
function longestMitre(ring: Ring): number {
  return ring.reduce((most, point, at) => {
    const mitre = mitreOf(ring[(at || ring.length) - 1], point, ring[(at + 1) % ring.length]);
    return mitre > 2 * LONGEST_MITRE ? most : Math.max(most, mitre);
  }, 1);
}

function frameAround(ring: Ring, reach: number): Ring {
  const [x, y] = ring[0];
  const size = ring.reduce(
    (most, point) => Math.max(most, Math.abs(point[0] - x), Math.abs(point[1] - y)),
    0,
  );
  const half = 2 * (size + reach);
  return [
    [x - half, y - half],
    [x + half, y - half],
    [x + half, y + half],
    [x - half, y + half],
  ];
}
