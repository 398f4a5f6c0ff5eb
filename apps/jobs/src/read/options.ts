import type { Metric } from '@nnchain/spatial-index';

/** What settles how a file is read. Each is detected if it is not given. */
export interface InputOptions {
  columns?: string[];
  /** The column that names the rows. */
  nameColumn?: string;
  separator?: string;
  decimal?: 'point' | 'comma';
  encoding?: string;
  header?: boolean;
  metric?: Metric;
  matrix?: boolean;
  /** Which of a file's costs to read: time, distance, or the name of a column or a key. */
  cost?: string;
  /** A workbook's sheet, by its name or its number from 1. */
  sheet?: string;
  /** Go on without the rows that cannot be read. */
  skipInvalid?: boolean;
}
