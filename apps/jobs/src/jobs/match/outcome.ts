import type { Roads } from '@nnchain/routing';
import type { PointSet } from '@nnchain/spatial-index';
import type { Matching } from '@nnchain/stable-matching';
import type { Crs } from '../../read/crs';
import type { Network } from '../../read/roads/network';
import type { Table } from '../../read/table';

export interface Side {
  table: Table;
  /** How it was read, for the summary. */
  account: string;
  crs?: Crs;
  /** Where its rows are drawn. On a network with no coordinates, there are none. */
  points: PointSet;
}

/** A matching, with what is needed to describe it. */
export interface Outcome {
  matching: Matching;
  objective: 'stable' | 'total';
  /** Absent if no lot was drawn. */
  seed?: number;
  left: Side;
  /** The same object as `left`, if one file was paired off. */
  right: Side;
  /** What the right side's capacities add up to. Absent for one file. */
  places?: number;
  measure: 'distance' | 'score';
  /** The distance or the score of a left row and a right one. */
  between(left: number, right: number): number;
  inMetres: boolean;
  isLonLat: boolean;
  network?: Network;
  /** In place of `network`, where the rules of a profile were followed. */
  streets?: { roads: Roads; account: string };
}

/** The left rows that have a partner. Within one file, each pair is listed once. */
export function matchedRows({ matching: { partners }, left, right }: Outcome): Int32Array {
  return partners.map((_, row) => row).filter((row) => partners[row] > (left === right ? row : -1));
}
