// The geometry of DXF's entities, seen from above.
import { inputError } from '@nnchain/spatial-index/toolkit';
import { distance, isSamePlace, type XY } from '../../geometry/lines';
import { IDENTITY, type Matrix } from '../../geometry/matrix';
import {
  closed,
  endOf,
  startOf,
  transformed,
  type Segment,
  type Subpath,
} from '../../geometry/segments';
import { arcThrough, circle, ellipticalArc } from '../../geometry/toolpath';
import type { DxfRecord } from './groups';
import { nurbs, splineThrough } from './spline';

const TURN = 2 * Math.PI;
const MOST_DEGREE = 25;

function normalOf(entity: DxfRecord): number[] {
  const normal = [entity.number(210), entity.number(220), entity.number(230, 1)];
  const size = Math.hypot(...normal);
  return size > 0 ? normal.map((value) => value / size) : [0, 0, 1];
}

/** The map from an entity's own plane, by DXF's arbitrary axis algorithm. A mirrored entity faces down. */
export function planeOf(entity: DxfRecord): Matrix {
  const [x, y, z] = normalOf(entity);
  if (x === 0 && y === 0 && z > 0) return IDENTITY;
  const across = Math.abs(x) < 1 / 64 && Math.abs(y) < 1 / 64 ? [z, 0, -x] : [-y, x, 0];
  const [ax, ay, az] = across.map((value) => value / Math.hypot(...across));
  const height = entity.number(38, entity.number(30));
  return [ax, ay, y * az - z * ay, z * ax - x * az, height * x, height * y];
}

/** Counter-clockwise from one angle to another. Equal ones make a whole turn. */
function sweepOf(from: number, to: number): number {
  const sweep = (((to - from) % TURN) + TURN) % TURN;
  return sweep < 1e-9 || sweep > TURN - 1e-7 ? TURN : sweep;
}

function withBulges(points: XY[], bulges: number[], isClosed: boolean): Subpath {
  const segments = points
    .slice(0, isClosed ? undefined : -1)
    .map((point, at) => arcThrough(point, points[(at + 1) % points.length], bulges[at] ?? 0))
    .filter((segment) => !isSamePlace(startOf(segment), endOf(segment)));
  return { segments, isClosed };
}

function spline(entity: DxfRecord): Subpath {
  const [degree, points, knots] = [entity.number(71, 3), entity.points(10), entity.numbers(40)];
  const isClosed = (entity.number(70) & 1) > 0;
  let segments: Segment[];
  if (points.length === 0) {
    const tangents = [12, 13]
      .map((code) => entity.point(code))
      .map((each) => (Math.hypot(...each) > 0 ? each : undefined));
    segments = splineThrough(entity.points(11), isClosed, tangents);
  } else {
    const isValid =
      Number.isInteger(degree) &&
      degree >= 1 &&
      degree <= MOST_DEGREE &&
      knots.length === points.length + degree + 1 &&
      knots.every((knot, at) => at === 0 || knot >= knots[at - 1]);
    if (!isValid)
      throw inputError(
        'ERR_GEOMETRY',
        `line ${entity.line}: a SPLINE's knots do not fit its degree and its points`,
      );
    segments = nurbs(degree, knots, points, entity.numbers(41));
  }
  if (segments.length === 0) return { segments, isClosed: false };
  const [start, last] = [startOf(segments[0]), segments[segments.length - 1] as XY[]];
  if (distance(start, endOf(last)) > 1e-9 * Math.hypot(...start))
    return { segments, isClosed: false };
  return closed([...segments.slice(0, -1), [...last.slice(0, -1), start]], start);
}

const inPlane =
  (shape: (entity: DxfRecord) => Subpath) =>
  (entity: DxfRecord): Subpath =>
    transformed(shape(entity), planeOf(entity));

const SHAPES = new Map<string, (entity: DxfRecord) => Subpath>(
  Object.entries({
    LINE: (entity: DxfRecord) => withBulges([entity.point(10), entity.point(11)], [], false),
    CIRCLE: inPlane((entity) => circle(entity.point(10), Math.abs(entity.number(40)))),
    ARC: inPlane((entity) => {
      const [from, to] = [50, 51].map((code) => (entity.number(code) * Math.PI) / 180);
      const radius = Math.abs(entity.number(40));
      if (from === to) return { segments: [], isClosed: false };
      return ellipticalArc(entity.point(10), [radius, radius], 0, from, sweepOf(from, to));
    }),
    ELLIPSE(entity: DxfRecord) {
      // Its minor axis is the normal times the major one.
      const [[x, y], z, [nx, ny, nz]] = [entity.point(11), entity.number(31), normalOf(entity)];
      const ratio = entity.number(40, 1);
      const from = entity.number(41);
      const unit = ellipticalArc([0, 0], [1, 1], 0, from, sweepOf(from, entity.number(42, TURN)));
      return transformed(unit, [
        x,
        y,
        ratio * (ny * z - nz * y),
        ratio * (nz * x - nx * z),
        ...entity.point(10),
      ]);
    },
    LWPOLYLINE: inPlane((entity) => {
      const bulges: number[] = [];
      entity.codes.forEach((code, at) => {
        if (code === 10) bulges.push(0);
        if (code === 42 && bulges.length > 0) bulges[bulges.length - 1] = entity.numberAt(at);
      });
      return withBulges(entity.points(10), bulges, (entity.number(70) & 1) > 0);
    }),
    POLYLINE(entity: DxfRecord) {
      const flags = entity.number(70);
      // A smoothed polyline also lists the frame that it was made from.
      const vertices = entity.members.filter((vertex) => (vertex.number(70) & 16) === 0);
      const subpath = withBulges(
        vertices.map((vertex) => vertex.point(10)),
        vertices.map((vertex) => vertex.number(42)),
        (flags & 1) > 0,
      );
      return flags & 8 ? subpath : transformed(subpath, planeOf(entity));
    },
    SPLINE: spline,
  }),
);

/** Undefined for an entity that is no line, such as text or a mesh. */
export function subpathOf(entity: DxfRecord): Subpath | undefined {
  const isMesh = entity.type === 'POLYLINE' && (entity.number(70) & (16 | 64)) > 0;
  return isMesh ? undefined : SHAPES.get(entity.type)?.(entity);
}
