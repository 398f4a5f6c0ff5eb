import type { Crs } from '../crs';

/** One way to find the places in a table. */
export interface Reading {
  /**
   * 'columns' has a column for each axis, with longitude before latitude. The others have one column,
   * whose cells hold a geometry, two coordinates, or a list of numbers.
   */
  kind: 'columns' | 'geometry' | 'pair' | 'list';
  columns: number[];
  dimension: number;
  isLonLat: boolean;
  /** For a pair. */
  isLatFirst?: boolean;
  crs?: Crs;
  /** What the user is warned of, if this reading is taken and no flag has settled it. */
  doubt?: string;
}

/** A reading, with how strongly the file speaks for it. */
export interface Candidate extends Reading {
  evidence: Evidence;
}

export enum Evidence {
  /** Names that have other meanings too, such as Länge and Breite, or east and north. */
  WeakNames,
  /** Cells that only coordinates are written as. */
  Content,
  /** Names such as stop_lat. */
  PartOfNames,
  /** Names such as lat and lon, or x and y. */
  WholeNames,
}

export interface ColumnWishes {
  /** The name or number of a column that is wanted for something else. */
  reserved?: string;
  /** Without named coordinates, take every numeric column, however many there are. */
  anyDimension?: boolean;
  /** A column of numbers counts however many of its cells are missing. */
  keepsSparse?: boolean;
  /** The rows are vectors, so names such as x and lat mark no coordinates. */
  areVectors?: boolean;
  /** In plain numeric columns, read an empty cell or NA as NaN, and do not refuse it. */
  allowMissing?: boolean;
  /** The rows must be places that one can travel to, so quantities cannot stand for coordinates. */
  arePlaces?: boolean;
  /** Columns that the command reads for something else, such as a capacity. */
  exclude?: number[];
}

export function isOnGlobe([lon, lat]: number[]): boolean {
  return Math.abs(lon) <= 360 && Math.abs(lat) <= 90;
}

/** Whether most of these `[lon, lat]` could be degrees, and not all are whole numbers. */
export function mayBeDegrees(points: number[][]): boolean {
  const inRange = points.filter(isOnGlobe);
  return 2 * inRange.length > points.length && !inRange.flat().every(Number.isInteger);
}
