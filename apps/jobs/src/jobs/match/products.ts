import { counted, formatLength } from '../../messages';
import { named } from '../../names';
import { xyOf } from '../../scene/geometry';
import { skippedIn } from '../../read/bad-rows';
import { labelsOf } from '../../read/points/points';
import type { AnswerTable } from '../../write/answer-table';
import type { Chunks } from '../../write/chunks';
import { extendedHeader, type Cell } from '../../write/csv';
import {
  featureCollection,
  lineFeature,
  originalsOf,
  pointFeature,
  type Feature,
} from '../../write/geojson';
import { matchedRows, type Outcome, type Side } from './outcome';
import { listed, membersOf, rostersOf } from './rosters';

/** An outcome, with the distance or score of each left row's pair. */
export interface Solved extends Outcome {
  values: Float64Array;
}

export function measured(outcome: Outcome): Solved {
  const values = Float64Array.from(outcome.matching.partners, (partner, row) =>
    partner < 0 ? NaN : outcome.between(row, partner),
  );
  return { ...outcome, values };
}

/** `comparison` tells what the other objective gives. */
export function summary(solved: Solved, comparison?: string): string {
  const { left, right, seed, streets } = solved;
  const lot = seed !== undefined && `Ties were drawn by lot, with ${named('seed', seed)}`;
  const accounts = new Set([streets?.account, left.account, right.account]);
  return [titleOf(solved), ...leftOverOf(solved), comparison, lot, ...accounts]
    .filter(Boolean)
    .join('\n');
}

function namesOf({ table }: Side): string[] {
  const names: string[] = [];
  const labels = labelsOf(table);
  table.forEachRow(() => {
    const label = labels?.[names.length].trim() ?? '';
    names.push(label || `#${names.length + 1}`);
  });
  return names;
}

/** Who has no place, and why. */
function leftOverOf({ matching: { partners }, left, places }: Solved): string[] {
  if (places === undefined || !partners.includes(-1)) return [];
  const names = namesOf(left).filter((_, row) => partners[row] < 0);
  const isFull = partners.length - names.length === places;
  return [
    listed('Left over', names),
    `Why: every place ${isFull ? '' : 'that they can reach '}is taken`,
  ];
}

export function rosters({ matching, left, right }: Solved): Chunks {
  return rostersOf(matching.partners, namesOf(left), namesOf(right));
}

export function result({ matching, left, right, objective, seed }: Solved): object {
  return {
    ...matching,
    members:
      objective === 'total'
        ? membersOf(matching.partners, right.table.rowPlaces?.length ?? right.points.count)
        : undefined,
    seed,
    skipped: skippedIn(left.table),
    skippedRight: left === right ? undefined : skippedIn(right.table),
  };
}

export function table({
  matching: { partners },
  left,
  right,
  measure,
  values,
}: Solved): AnswerTable {
  const idOf = idsOf(right);
  return {
    count: partners.length,
    source: left.table,
    columns: {
      partner: (row) => (partners[row] < 0 ? '' : idOf(partners[row])),
      [measure]: (row) => (partners[row] < 0 ? '' : values[row]),
    },
  };
}

export function geojson(solved: Solved): Chunks {
  return featureCollection(features(solved), solved.network?.crs ?? solved.left.crs);
}

/** The user's own id for a row, or else its number from 1. */
function idsOf({ table }: Side): (row: number) => Cell {
  const ids = labelsOf(table, { preferId: true });
  return (row) => (ids?.[row].trim() ? ids[row] : row + 1);
}

export function titleOf(outcome: Solved): string {
  const { matching, places, objective } = outcome;
  const rows = matchedRows(outcome);
  const all = counted(matching.partners.length, 'row');
  const head =
    places === undefined
      ? `Greedy matching of ${all} into ${counted(rows.length, 'pair')}`
      : `${objective === 'total' ? 'Best total for' : 'Stable matching of'} ${rows.length.toLocaleString('en-US')} of ${all} to ${counted(places, 'place')}`;
  return rows.length === 0 ? head : `${head}: ${figuresOf(outcome)}`;
}

/** The mean and the worst of the pairs, if there are any. */
export function figuresOf(outcome: Solved): string | undefined {
  const { measure, inMetres, network, streets, values } = outcome;
  const rows = matchedRows(outcome);
  if (rows.length === 0) return undefined;
  const mean = rows.reduce((sum, row) => sum + values[row], 0) / rows.length;
  const [word, worse] =
    measure === 'score' ? (['lowest', Math.min] as const) : (['longest', Math.max] as const);
  const worst = rows.reduce((most, row) => worse(most, values[row]), values[rows[0]]);
  return `mean ${(network ?? streets) ? 'road ' : ''}${measure} ${formatLength(mean, inMetres)}, ${word} ${formatLength(worst, inMetres)}`;
}

/** A straight line for each pair, and a point for each left row that has no partner. */
function* features(outcome: Solved): Generator<Feature> {
  const {
    matching: { partners },
    left,
    right,
    isLonLat,
    values: distances,
  } = outcome;
  const [leftId, rightId] = [idsOf(left), idsOf(right)];
  const originals = originalsOf(left.table);
  // The properties of a JSON file are kept, and then ours are numbered if their names are taken.
  const ours = ['partner', 'distance'];
  const [partnerKey, distanceKey] = left.table.original
    ? extendedHeader(left.table, ours).slice(-2)
    : ours;
  const own = (row: number): object => ({
    id: leftId(row),
    ...(left.table.original && originals[row].properties),
  });
  for (const row of matchedRows(outcome)) {
    const ends = [xyOf(left.points, row), xyOf(right.points, partners[row])];
    const properties = {
      ...own(row),
      [partnerKey]: rightId(partners[row]),
      [distanceKey]: distances[row],
    };
    yield lineFeature(ends, properties, isLonLat, originals[row].id);
  }
  for (const [row, partner] of partners.entries()) {
    if (partner < 0)
      yield pointFeature(
        xyOf(left.points, row),
        { ...own(row), [partnerKey]: null },
        originals[row],
      );
  }
}
