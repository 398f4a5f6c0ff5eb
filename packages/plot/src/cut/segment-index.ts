import { distance, type XY } from '../geometry/lines';
import { NearGrid } from '../geometry/near-grid';
import { endOf, isLine, pointAt, startOf, type Segment } from '../geometry/segments';
import { isCircular } from '../geometry/toolpath';
import { MOST_ANGLE } from './overlap';

/** Lines are filed under the nearest of so many directions. */
const DIRECTIONS = Math.floor(Math.PI / (4 * MOST_ANGLE)) * 2;
const SECTOR = Math.PI / DIRECTIONS;
const COSINES = Array.from({ length: DIRECTIONS }, (_, at) => Math.cos(at * SECTOR));
const SINES = Array.from({ length: DIRECTIONS }, (_, at) => Math.sin(at * SECTOR));

/**
 * Finds the segments that may overlap one. A line is filed at points along it, in cells that are long in its own
 * direction and narrow across, so that hatching spreads out. An arc is filed by its circle, and a curve by its middle.
 */
export class SegmentIndex {
  private readonly lines: NearGrid;
  private readonly curves: NearGrid;
  private readonly cell: XY;

  /** A line's points are at most `step` apart, and there are about `count` in all. */
  constructor(
    private readonly step: number,
    count: number,
    tolerance: number,
  ) {
    this.lines = new NearGrid(2, count);
    this.curves = new NearGrid(4 * tolerance, count);
    this.cell = [step + tolerance, step * SECTOR + tolerance];
  }

  add(segment: Segment, value: number): void {
    if (!isLine(segment)) this.curves.add(keyOf(segment), value);
    else
      this.along(segment, Math.round(sectorOf(segment)), (point) => this.lines.add(point, value));
  }

  /** It may visit others too, and some more than once. */
  forEachNear(segment: Segment, visit: (value: number) => void): void {
    if (!isLine(segment)) {
      this.curves.forEachNear(keyOf(segment), visit);
      return;
    }
    const sector = sectorOf(segment);
    const reach = MOST_ANGLE / SECTOR;
    for (let near = Math.round(sector - reach); near <= Math.round(sector + reach); near++)
      this.along(segment, near, (point) => this.lines.forEachNear(point, visit));
  }

  /** Visits a line's points, in the cells of one direction. */
  private along(line: Segment, sector: number, visit: (point: XY) => void): void {
    const direction = (sector + 2 * DIRECTIONS) % DIRECTIONS;
    const cos = COSINES[direction];
    const sin = SINES[direction];
    const count = Math.ceil(distance(startOf(line), endOf(line)) / this.step);
    for (let at = 0; at < count; at++) {
      const point = pointAt(line, (at + 0.5) / count);
      const along = (point[0] * cos + point[1] * sin) / this.cell[0];
      const across = (point[1] * cos - point[0] * sin) / this.cell[1];
      // Each direction has its own part of the grid.
      visit([along + 100_003 * direction, across]);
    }
  }
}

function sectorOf(line: Segment): number {
  const [from, to] = [startOf(line), endOf(line)];
  return Math.atan2(to[1] - from[1], to[0] - from[0]) / SECTOR;
}

function keyOf(curve: Segment): XY {
  if (!isCircular(curve)) return pointAt(curve, 0.5);
  return [curve.centre[0] + 0.618 * curve.radii[0], curve.centre[1] + 0.382 * curve.radii[0]];
}
