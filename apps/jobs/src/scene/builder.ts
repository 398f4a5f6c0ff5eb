import type { PointSet } from '@nnchain/spatial-index';
import { METRES_PER_DEGREE } from '@nnchain/spatial-index/toolkit';
import { INK, PALETTE } from './colours';
import { Frame } from './frame';
import { cutAtSeam, type XY } from './geometry';
import type { Layer, LegendEntry, Scale, Scene, Text } from './scene';

/** More labels than the first number are left to a viewer, and more than the second are left out. */
const [MOST_LABELS, MOST_ZOOMED_LABELS] = [150, 200_000];

/** The row of each mark in turn. */
type Rows = ArrayLike<number>;

export interface Area {
  rings: Iterable<Iterable<XY>>;
  colour: string;
  row?: number;
}

/** A list of points that grows, in pieces that are lines or rings. */
class Pieces {
  private values = new Float32Array(256);
  private count = 0;
  readonly starts = [0];

  add([x, y]: XY): void {
    if (2 * this.count === this.values.length) {
      const old = this.values;
      (this.values = new Float32Array(2 * old.length)).set(old);
    }
    this.values[2 * this.count] = x;
    this.values[2 * this.count++ + 1] = y;
  }

  endPiece(): void {
    this.starts.push(this.count);
  }

  get xy(): Float32Array {
    return this.values.slice(0, 2 * this.count);
  }
}

/** Makes a scene. Places are given in the frame's coordinates, and sizes in pixels. */
export class SceneBuilder {
  private layers: Layer[] = [];
  private readonly legend: LegendEntry[] = [];
  private readonly detailers: (() => unknown)[] = [];

  /** Without a frame, places are in pixels too, as on a chart. */
  constructor(
    private readonly title: string,
    readonly frame?: Frame,
  ) {}

  /** Polylines. With `arrows`, a colour, arrowheads show their direction. */
  lines(
    lines: Iterable<Iterable<XY>>,
    { rows, ...style }: { colour: string; width: number; arrows?: string; rows?: Rows },
  ): this {
    const meridian = this.frame?.meridian;
    const pieces = new Pieces();
    const pieceRows: number[] = [];
    let index = 0;
    const endPiece = (): void => {
      pieces.endPiece();
      if (rows) pieceRows.push(rows[index]);
    };
    for (const line of lines) {
      for (const point of meridian === undefined ? line : cutAtSeam(line, meridian)) {
        if (point) pieces.add(this.project(point));
        else endPiece();
      }
      endPiece();
      index++;
    }
    const marks = { xy: pieces.xy, rows: rows && Int32Array.from(pieceRows) };
    return this.add({ kind: 'lines', ...marks, starts: Int32Array.from(pieces.starts), ...style });
  }

  dots(
    points: Iterable<XY>,
    { rows, ...style }: { colour: string; radius: number; rows?: Rows },
  ): this {
    return this.add({ kind: 'dots', ...this.marksAt(points, rows), ...style });
  }

  /** Filled shapes with holes. Longitudes are taken as they are, with no wrapping. */
  areas(areas: Iterable<Area>, opacity = 1): this {
    const pieces = new Pieces();
    const [firstRings, colours, rows] = [[0], [] as string[], [] as number[]];
    for (const { rings, colour, row = -1 } of areas) {
      for (const ring of rings) {
        for (const point of ring) pieces.add(this.project(point));
        pieces.endPiece();
      }
      firstRings.push(pieces.starts.length - 1);
      colours.push(colour);
      rows.push(row);
    }
    return this.add({
      kind: 'areas',
      xy: pieces.xy,
      starts: Int32Array.from(pieces.starts),
      firstRings: Int32Array.from(firstRings),
      rows: Int32Array.from(rows),
      colours,
      opacity,
    });
  }

  /** Names beside points. `texts` is called only if they are going to be shown. */
  labels(
    count: number,
    pointAt: (i: number) => XY,
    texts: () => string[] | undefined,
    colour = INK,
  ): this {
    const add = (): this => this.allLabels(texts(), pointAt, colour);
    if (count <= MOST_LABELS) return add();
    return count <= MOST_ZOOMED_LABELS ? this.detail(add) : this;
  }

  /** The same, however many there are. It is for use within `detail`. */
  allLabels(texts: string[] | undefined, pointAt: (i: number) => XY, colour: string): this {
    if (!texts) return this;
    return this.add({
      kind: 'labels',
      ...this.marksAt(texts.map((_, i) => pointAt(i))),
      texts,
      colour,
    });
  }

  text(
    text: string,
    place: XY,
    style: Partial<Pick<Text, 'size' | 'colour' | 'anchor' | 'angle' | 'row'>> = {},
  ): this {
    const [x, y] = this.place(place);
    return this.add({ kind: 'text', text, x, y, size: 12, colour: INK, ...style });
  }

  /** The first stop of a route, and the last if that is another, with their entries in the legend. */
  ends(start: XY, end?: XY): this {
    this.dots([start], { colour: PALETTE[1], radius: 6 }).explain('dot', PALETTE[1], 'start');
    return end
      ? this.dots([end], { colour: PALETTE[2], radius: 6 }).explain('dot', PALETTE[2], 'end')
      : this;
  }

  /** Adds an entry to the legend. */
  explain(mark: LegendEntry['mark'], colour: LegendEntry['colour'], text: string): this {
    this.legend.push({ mark, colour, text });
    return this;
  }

  /** What `draw` adds to this builder is shown only by a viewer, and is made only for one. */
  detail(draw: () => unknown): this {
    this.detailers.push(draw);
    return this;
  }

  /** Where a point is drawn, in pixels. */
  place([x, y]: XY): XY {
    return this.project([this.frame?.unwrapped(x) ?? x, y]);
  }

  /** A chart must say its size. `unit` is that of planar coordinates, for the scale bar. */
  build(options: { width?: number; height?: number; unit?: string } = {}): Scene {
    const { title, frame, layers, legend } = this;
    const { width = frame?.width ?? 0, height = frame?.height ?? 0, unit } = options;
    const details = (): Layer[] => {
      this.layers = [];
      for (const draw of [...this.detailers]) draw();
      return this.layers;
    };
    return { title, width, height, layers, legend, scale: frame && scaleOf(frame, unit), details };
  }

  private project(point: XY): XY {
    return this.frame?.project(point) ?? point;
  }

  private marksAt(points: Iterable<XY>, rows?: Rows): { xy: Float32Array; rows?: Int32Array } {
    const pieces = new Pieces();
    for (const point of points) pieces.add(this.place(point));
    return { xy: pieces.xy, rows: rows && Int32Array.from(rows) };
  }

  private add(layer: Layer): this {
    this.layers.push(layer);
    return this;
  }
}

/** A builder for a map or a plot, which is fitted around the points of `extent`. */
export function mapOf(
  title: string,
  extent: Omit<PointSet, 'count'>[],
  isLonLat = false,
): SceneBuilder & { frame: Frame } {
  return new SceneBuilder(title, new Frame(extent, isLonLat)) as SceneBuilder & { frame: Frame };
}

function scaleOf({ scale, middleLatitude, latitudeSpan }: Frame, unit?: string): Scale {
  if (middleLatitude === undefined) return { perPixel: 1 / scale, unit };
  const latitude = latitudeSpan > 5 ? middleLatitude : undefined;
  return { perPixel: METRES_PER_DEGREE / scale, unit: 'm', latitude };
}

/** A filled rectangle of a chart, from its top left corner. */
export function box([x, y]: XY, width: number, height: number, colour: string): Area {
  const ring: XY[] = [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
  return { rings: [ring], colour };
}

/** A stroke width or dot radius that suits `count` things: `most` for a few, and finer for many. */
export function sizeFor(count: number, most: number): number {
  return Math.max(0.4, Math.min(most, (most * 40) / Math.sqrt(count)));
}

/** The numbers from 0 up to `count`: the rows of marks that come in the table's own order. */
export function upTo(count: number): Int32Array {
  return new Int32Array(count).map((_, row) => row);
}
