import type { Metric, Point, Points } from '@nnchain/spatial-index';
import { checkList, inputError, readPoints } from '@nnchain/spatial-index/toolkit';
import { PointCosts } from '../costs';
import type { EdgeCosts } from '../search/network';
import { quickened } from '../search/costs/plane-costs';

export interface Freedom {
  reverse: boolean;
  rotate: boolean;
}

/** An order of the strokes, and for each stroke the vertex where the pen goes down. */
export interface Plot {
  order: Int32Array;
  entries: Int32Array;
}

/**
 * Checked strokes, with the vertices of them all numbered in one run. The pen's home, if it has one,
 * is a last stroke of one vertex; every plot then begins with it, and returns to it.
 */
export class Drawing {
  readonly count: number;
  readonly hasHome: boolean;
  readonly vertices: PointCosts;
  /** The same distances, in their fastest form. */
  readonly costs: EdgeCosts;
  /** Each stroke's first vertex, and then the number of vertices. */
  readonly firsts: Int32Array;
  private readonly closed: Uint8Array;
  private readonly given: { coords: Float64Array; dimension: number };

  constructor(
    strokes: readonly Points[],
    home: Point | undefined,
    metric: Metric,
    readonly freedom: Freedom,
  ) {
    checkList(strokes, 'strokes');
    const nameOf = (at: number): string => (at < strokes.length ? `strokes[${at}]` : '[home]');
    const lines = [...strokes, ...(home === undefined ? [] : [[home]])].map((stroke, at) =>
      readPoints(stroke, { metric, name: nameOf(at) }),
    );
    const dimension = lines.at(0)?.dimension ?? 2;
    this.count = lines.length;
    this.hasHome = home !== undefined;
    this.firsts = new Int32Array(this.count + 1);
    lines.forEach((line, at) => {
      if (line.count === 0) throw inputError('ERR_SHAPE', `${nameOf(at)} has no vertices`);
      if (line.dimension !== dimension) {
        const message = `${nameOf(at)} has ${line.dimension} axes, but strokes[0] has ${dimension}`;
        throw inputError('ERR_SHAPE', message);
      }
      this.firsts[at + 1] = this.firsts[at] + line.count;
    });
    const count = this.firsts[this.count];
    const coords = new Float64Array(count * dimension);
    this.closed = new Uint8Array(this.count);
    lines.forEach((line, at) => {
      coords.set(line.coords, this.firsts[at] * dimension);
      const last = line.coords.subarray(-dimension);
      this.closed[at] = +last.every((value, axis) => value === line.coords[axis]);
    });
    this.given = { coords, dimension };
    this.vertices = new PointCosts({ coords, dimension, count }, metric);
    this.costs = quickened(this.vertices);
  }

  /** The strokes without the home, each as x and y for each vertex. */
  planeLines(): Float64Array[] {
    const { coords, dimension } = this.given;
    if (dimension !== 2)
      throw inputError(
        'ERR_SHAPE',
        `innerFirst needs strokes with 2 axes, but they have ${dimension}`,
        ['innerFirst'],
      );
    return Array.from({ length: this.count - +this.hasHome }, (_, stroke) =>
      coords.subarray(2 * this.firsts[stroke], 2 * this.firsts[stroke + 1]),
    );
  }

  /** Whether the stroke ends where it starts, as a loop or a dot does. */
  isClosed(stroke: number): boolean {
    return this.closed[stroke] === 1;
  }

  /** In how many ways a stroke may be drawn. */
  choiceCount(stroke: number): number {
    if (!this.isClosed(stroke)) return this.freedom.reverse ? 2 : 1;
    return this.freedom.rotate ? Math.max(1, this.firsts[stroke + 1] - this.firsts[stroke] - 1) : 1;
  }

  /** The vertex at which one of those ways begins. */
  choice(stroke: number, choice: number): number {
    if (this.isClosed(stroke) || choice === 0) return this.firsts[stroke] + choice;
    return this.firsts[stroke + 1] - 1;
  }

  /** Where the pen lifts, if it went down at `entry`. */
  exitOf(stroke: number, entry: number): number {
    return this.isClosed(stroke)
      ? entry
      : this.firsts[stroke] + this.firsts[stroke + 1] - 1 - entry;
  }

  /** The strokes as they were given. */
  asSaved(): Plot {
    const shift = this.hasHome ? this.count - 1 : 0;
    const order = new Int32Array(this.count).map((_, at) => (at + shift) % this.count);
    return { order, entries: this.firsts.slice(0, -1) };
  }

  /** How far the pen moves while it is up. */
  travelOf({ order, entries }: Plot): number {
    let travel = 0;
    for (let at = 1; at < order.length + +this.hasHome; at++) {
      const from = order[at - 1];
      travel += this.costs.between(
        this.exitOf(from, entries[from]),
        entries[order[at % order.length]],
      );
    }
    return travel;
  }
}
