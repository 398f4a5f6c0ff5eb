import type { Space } from '@nnchain/spatial-index/toolkit';
import type { Rounding } from '../problem';

/** The place of an open start or end, which is at no distance from any other. */
export const NOWHERE = 0;

/** Up to so many places, looking a distance up is faster than working it out. */
const STORED_IN_PLANE = 400;
const STORED_ELSEWHERE = 2000;

export const ROUNDINGS: readonly Rounding[] = ['none', 'nearest', 'up', 'tenths'];

export interface Geometry {
  space: Space;
  /** Embedded, one point for each place. */
  coords: Float64Array;
  rounding: Rounding;
}

/** Distances, times or costs between places: the locations in use, numbered from 1. */
export class Table {
  isSymmetric = true;
  /** Whether some place has no way to another. */
  hasGaps = false;
  private isStored = false;
  private values: Float64Array = new Float64Array(0);
  private readonly coords: Float64Array;
  private readonly isPlane: boolean;
  /** Its index in ROUNDINGS. */
  private readonly rounding: number;

  private constructor(
    readonly size: number,
    readonly geometry: Geometry | undefined,
  ) {
    this.coords = geometry?.coords ?? this.values;
    this.rounding = ROUNDINGS.indexOf(geometry?.rounding ?? 'none');
    this.isPlane = geometry?.space.width === 2 && geometry.space.p === 2;
  }

  static ofPoints(size: number, geometry: Geometry): Table {
    const table = new Table(size, geometry);
    if (size <= (table.isPlane ? STORED_IN_PLANE : STORED_ELSEWHERE))
      table.store((from, to) => table.measure(from, to));
    return table;
  }

  static ofEntries(size: number, entry: (from: number, to: number) => number): Table {
    const table = new Table(size, undefined);
    table.store(entry);
    return table;
  }

  between(from: number, to: number): number {
    return this.isStored ? this.values[from * this.size + to] : this.measure(from, to);
  }

  /** Sets `there[at]` to the entry from `places[at]` to `place`, and `back[at]` to the reverse. */
  fill(
    places: Int32Array,
    first: number,
    last: number,
    place: number,
    there: Float64Array,
    back: Float64Array,
  ): void {
    const { values, size, coords, rounding } = this;
    if (this.isStored) {
      for (let at = first; at <= last; at++)
        there[at] = back[at] = values[place * size + places[at]];
      if (!this.isSymmetric)
        for (let at = first; at <= last; at++) there[at] = values[places[at] * size + place];
    } else if (this.isPlane) {
      const x = coords[2 * place];
      const y = coords[2 * place + 1];
      for (let at = first; at <= last; at++) {
        const other = places[at];
        const dx = coords[2 * other] - x;
        const dy = coords[2 * other + 1] - y;
        there[at] = back[at] =
          other === NOWHERE ? 0 : round(Math.sqrt(dx * dx + dy * dy), rounding);
      }
    } else
      for (let at = first; at <= last; at++) there[at] = back[at] = this.measure(places[at], place);
  }

  private measure(from: number, to: number): number {
    if (from === NOWHERE || to === NOWHERE) return 0;
    if (!this.isPlane) return this.measureInSpace(from, to);
    const { coords } = this;
    const dx = coords[2 * from] - coords[2 * to];
    const dy = coords[2 * from + 1] - coords[2 * to + 1];
    return round(Math.sqrt(dx * dx + dy * dy), this.rounding);
  }

  private measureInSpace(from: number, to: number): number {
    const { space, coords } = this.geometry as Geometry;
    return round(space.distance(coords, from, coords, to), this.rounding);
  }

  private store(entry: (from: number, to: number) => number): void {
    const { size } = this;
    const values = new Float64Array(size * size);
    for (let from = 1; from < size; from++) {
      for (let to = 1; to < size; to++) {
        const value = from === to ? 0 : entry(from, to);
        values[from * size + to] = value;
        if (value === Infinity) this.hasGaps = true;
        if (this.isSymmetric && to < from) this.isSymmetric = value === values[to * size + from];
      }
    }
    this.values = values;
    this.isStored = true;
  }
}

function round(distance: number, rounding: number): number {
  if (rounding === 0) return distance;
  if (rounding === 1) return Math.floor(distance + 0.5);
  return rounding === 2 ? Math.ceil(distance) : Math.floor(10 * distance) / 10;
}
