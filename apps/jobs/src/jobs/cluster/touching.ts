// Which rows' polygons share a stretch of border.
import { KdTree } from '@nnchain/spatial-index';
import { InputError } from '../../messages';
import { named } from '../../names';
import { wktGeometry } from '../../read/cells/geometry-cells';
import { bare, placeOfRow, type Table } from '../../read/table';
import type { XY } from '../../scene/geometry';

/** Borders that are closer than this share of a typical edge are one, as rounding leaves them. */
const TOLERANCE = 0.002;

function ringsIn(geometry: unknown): XY[][] | undefined {
  const { type, coordinates } = Object(geometry) as { type?: string; coordinates: unknown[] };
  if (type === 'Polygon') return coordinates as XY[][];
  return type === 'MultiPolygon' ? (coordinates.flat() as XY[][]) : undefined;
}

/** Each row's rings, from GeoJSON or from a cell of WKT, if it has any. */
export function ringsOfRows(table: Table): (XY[][] | undefined)[] {
  const rows: (XY[][] | undefined)[] = [];
  const inCell = (cell: string): XY[][] | undefined => ringsIn(wktGeometry(bare(cell))?.geometry);
  const column = table.sample[0].cells.findIndex(inCell);
  if (column < 0 && !table.original) return rows;
  table.forEachRow((cells, at) =>
    rows.push(column < 0 ? ringsIn(table.original?.(at).geometry) : inCell(cells[column])),
  );
  return rows;
}

/** Two polygons touch if they meet at two points or more. So a corner is not enough, and no vertex need be shared. */
export function touchingPairs(table: Table | undefined, name: string): number[][] {
  const shapes = table ? ringsOfRows(table) : [];
  const lacking = shapes.findIndex((rings) => !rings);
  if (!table || shapes.length === 0 || lacking >= 0) {
    const place = table && lacking > 0 ? placeOfRow(table, lacking) : name;
    throw new InputError(
      `${place} has no polygon, which ${named('contiguous')} needs for every row`,
    );
  }
  const edges = shapes.flatMap((rings = [], row) =>
    rings.flatMap((ring) =>
      ring.map((from, at) => ({ row, from, to: ring[(at + 1) % ring.length] })),
    ),
  );
  const gap = (a: XY, b: XY): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const lengths = Float64Array.from(edges, ({ from, to }) => gap(from, to))
    .filter(Boolean)
    .sort();
  const tolerance = TOLERANCE * (lengths[lengths.length >> 1] || 0);
  const corners = new KdTree(edges.map(({ from }) => [from[0], from[1]]));
  const firstContacts = new Map<number, XY>();
  const pairs = new Set<number>();
  for (const { row, from, to } of edges) {
    const middle = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    for (const near of corners.within(middle, gap(from, to) / 2 + tolerance)) {
      const { row: other, from: corner } = edges[near];
      if (other === row || distanceToEdge(corner, from, to) > tolerance) continue;
      const pair = Math.min(row, other) * shapes.length + Math.max(row, other);
      const first = firstContacts.get(pair);
      if (!first) firstContacts.set(pair, corner);
      else if (gap(first, corner) > 4 * tolerance) pairs.add(pair);
    }
  }
  return [...pairs].map((pair) => [Math.floor(pair / shapes.length), pair % shapes.length]);
}

function distanceToEdge([x, y]: XY, [fromX, fromY]: XY, [toX, toY]: XY): number {
  const [dx, dy] = [toX - fromX, toY - fromY];
  const share = Math.min(
    1,
    Math.max(0, ((x - fromX) * dx + (y - fromY) * dy) / (dx * dx + dy * dy) || 0),
  );
  return Math.hypot(fromX + share * dx - x, fromY + share * dy - y);
}
