import type { Metric, PointSet } from '@nnchain/spatial-index';
import { parseTsplib, type Problem, type TsplibProblem } from '@nnchain/tsp';
import { inFile, UsageError } from '../../messages';
import { named } from '../../names';
import type { Crs } from '../../read/crs';
import type { InputOptions } from '../../read/options';
import { warnOfOrderColumns } from '../../read/order-columns';
import { readPointsOrMatrix } from '../../read/points-or-matrix';
import { labelsOf } from '../../read/points/points';
import { headOf, textOf, type Source } from '../../read/source';
import type { Table } from '../../read/table';

/** A tour problem, with what is needed to show its solution. */
export interface Stops {
  name: string;
  count: number;
  problem: Problem;
  metric?: Metric;
  /** How lengths are measured, for the summary. */
  measure: string;
  /** Where to draw the stops. */
  map?: { points: PointSet; isLonLat: boolean };
  table?: Table;
  crs?: Crs;
  /** Of a matrix's costs, if it is known. */
  unit?: string;
  /** Whether the file numbers its stops from 1. */
  isTsplib?: boolean;
  /** A line for the summary, which says how the file was read. */
  account?: string;
  /** With `only`, the names of other stops may be missing. */
  labels(only?: Set<number>): string[] | undefined;
}

/** Whole lines, so that a row such as "Dimension Shop,0,0" is none of them. */
const TSPLIB_HEADER =
  /^[ \t]*(DIMENSION[ \t]*(:[^,;\r\n]*|[ \t]\d+)|EDGE_WEIGHT_TYPE[ \t:]+\w+|(NODE_COORD|EDGE_WEIGHT|TOUR)_SECTION[ \t:\d.-]*|TYPE[ \t]*:[ \t]*(A?TSP|TOUR|[CS]VRP|HCP|SOP))[ \t]*$/im;

export function readStops(source: Source, options: InputOptions): Stops {
  const { name } = source;
  if (TSPLIB_HEADER.test(headOf(source))) {
    if (options.metric ?? options.columns) {
      throw new UsageError(
        `${name} is a TSPLIB file, which ${named('metric')} and ${named('columns')} do not apply to`,
      );
    }
    const problem = inFile(name, () => parseTsplib(textOf(source)));
    const measure = `TSPLIB ${problem.edgeWeightType}`;
    return {
      name,
      count: problem.size,
      problem,
      measure,
      isTsplib: true,
      map: placesOf(problem),
      labels: () => undefined,
    };
  }
  const file = readPointsOrMatrix(source, options, { arePlaces: true });
  if ('matrix' in file) {
    const { matrix, labels, unit, account, points } = file;
    return {
      name,
      count: matrix.length,
      problem: { matrix },
      measure: 'cost matrix',
      unit,
      account,
      map: points && { points, isLonLat: true },
      labels: () => labels,
    };
  }
  const { points, metric, table, isLonLat, crs, account } = file;
  warnOfOrderColumns(table, file.columns);

  const measure = isLonLat
    ? 'great-circle'
    : `${typeof metric === 'string' ? metric : `L${metric.p}`}, ${points.dimension}D`;
  const map = { points, isLonLat };
  return {
    name,
    count: points.count,
    problem: points,
    metric,
    measure,
    map,
    table,
    crs,
    account,
    labels: (only) => labelsOf(table, { only }),
  };
}

function placesOf({ coordinates, edgeWeightType, size }: TsplibProblem): Stops['map'] {
  if (!coordinates) return undefined;
  const points = { ...coordinates, count: size };
  if (edgeWeightType !== 'GEO') return { points, isLonLat: false };
  // GEO has the latitude first, and minutes after the point.
  const degrees = (value: number): number => Math.trunc(value) + ((value % 1) * 5) / 3;
  const coords = points.coords.map((_, at) => degrees(points.coords[at ^ 1]));
  return { points: { ...points, coords }, isLonLat: true };
}
