// The options that several jobs have.
import type { Metric } from '@nnchain/spatial-index';
import { SEPARATOR_NAMES } from '../read/csv/separator';
import {
  BadValue,
  choice,
  either,
  file,
  number,
  parsed,
  text,
  toggle,
  type Option,
} from './option';

/** What a file of places may be, for the help of a job's file. */
export const PLACE_FORMATS = 'CSV, .xlsx, JSON, GeoJSON, GPX or KML';

/** How long a search goes on, and how it is varied. The runner makes a deadline of `timeLimit`. */
export const SEARCH = {
  timeLimit: number({
    label: 'Seconds to search',
    help: 'search until this much time has passed, reading included',
    value: 'seconds',
    hint: 'automatic',
    min: 0,
  }),
  kicks: number({
    label: 'Fixed amount of search',
    help: 'a fixed amount of search',
    value: 'count',
    min: 0,
    integer: true,
  }),
  seed: number({ label: 'Random seed', help: 'vary the search', integer: true }),
};

const STOP = { value: 'stop', hint: 'a name, or an index from 0' };

/** Where a route starts and ends. `noun` is what the job calls a route. */
export const ends = (
  noun: string,
): { open: Option<boolean | undefined> } & Record<'start' | 'end', Option<string | undefined>> => ({
  open: toggle({ label: 'Do not return to the start', help: 'do not return to the first stop' }),
  start: text({
    ...STOP,
    label: 'First stop',
    help: 'the first stop: its name or id, or else its index from 0',
  }),
  end: text({ ...STOP, label: 'Last stop', help: `the last stop of an open ${noun}` }),
});

/** Column names with commas between them. */
export function parseColumns(list: string): string[] {
  const names = list.split(',').map((name) => name.trim());
  if (names.includes('')) throw new BadValue('A column name is empty.');
  return names;
}

const group = 'Input';

export const COLUMNS = {
  columns: parsed({
    group,
    label: 'Columns',
    help: 'columns to read, by name or from 1: x,y or lat=3,lon=2; for both in one, latlon=2 or lonlat=2',
    value: 'list',
    hint: 'such as x,y or lat=3,lon=2',
    parse: parseColumns,
  }),
};

const METRICS = ['euclidean', 'manhattan', 'chebyshev', 'haversine'];

/** The `metric` option, with any names that a job knows beyond the usual ones. */
export function metric<const More extends string = never>(
  more: More[] = [],
): Option<Metric | NoInfer<More> | undefined> {
  const choices = [...METRICS, ...more];
  function parse(given: string): Metric | More {
    if (choices.includes(given)) return given as Metric | More;
    if (Number(given) >= 1) return { p: Number(given) };
    throw new BadValue(`Use ${choices.join(', ')} or a number ≥ 1.`);
  }
  const help = `${choices.join(', ')}, or a number p for L_p`;
  return parsed({ group, label: 'Distance', help, choices, parse });
}

export const MATRIX = {
  matrix: toggle({ group, label: 'It is a matrix', help: 'the file is a square matrix of costs' }),
  cost: text({
    group,
    label: 'Which cost',
    help: 'of several costs: time (default), distance, or a column or key',
  }),
};

const SEPARATORS = [...SEPARATOR_NAMES.values()];

function parseSeparator(given: string): string {
  const found = [...SEPARATOR_NAMES].find((spellings) => spellings.includes(given));
  if (found) return found[0];
  throw new BadValue(`Use ${SEPARATORS.join(', ')}.`);
}

/** How a table is taken apart. */
export const TABLE = {
  nameColumn: text({
    group: 'Input',
    label: 'Column of names',
    help: 'the column that names the rows, by its name or its number from 1',
    hint: 'detected',
  }),
  separator: parsed({
    group,
    label: 'Separator',
    help: SEPARATORS.join(', '),
    choices: SEPARATORS,
    parse: parseSeparator,
  }),
  decimal: choice({
    group,
    label: 'Decimal mark',
    help: 'the decimal mark',
    value: 'mark',
    choices: ['point', 'comma'],
  }),
  encoding: text({ group, label: 'Encoding', help: 'such as utf-8, windows-1250 or shift_jis' }),
  header: either({
    group,
    label: 'Header row',
    help: 'the first row names the columns',
    no: 'the first row is data',
  }),
  sheet: text({
    group,
    label: 'Sheet',
    help: "a workbook's sheet, by name or from 1",
    hint: 'a name, or a number from 1',
  }),
  skipInvalid: toggle({
    group,
    label: 'Skip bad rows',
    help: 'go on without the rows that cannot be read, and list them',
  }),
};

/** For the jobs that read a road network. */
export const NETWORK = {
  coordinates: file({
    group: 'Network',
    label: 'DIMACS coordinates',
    help: 'the DIMACS .co file (default: the one beside the .gr file)',
    beside({ network = '' }) {
      const stem = /^(.+)\.gr(\.gz)?$/i.exec(network)?.[1];
      return stem === undefined ? [] : ['.co', '.co.gz', '.CO'].map((end) => stem + end);
    },
  }),
  crs: choice({
    group: 'Network',
    label: 'Street coordinates',
    help: "the network's coordinates (default: as a GeoJSON file's crs says, or else lonlat; planar for DIMACS)",
    value: 'kind',
    choices: ['lonlat', 'planar'],
  }),
  nodeColumn: text({
    group: 'Network',
    label: 'Column of node ids',
    help: 'the column of node ids, which count from 1',
  }),
};

/** How long streets take. */
export const TIMING = {
  traffic: number({
    group: 'Network',
    label: 'Traffic',
    help: 'multiply all driving times by this, such as 1.5',
    value: 'factor',
    hint: '1',
    min: 0.1,
    max: 100,
  }),
  drivingSide: choice({
    group: 'Network',
    label: 'Traffic keeps',
    help: 'the side that traffic keeps to (default: right)',
    value: 'side',
    choices: ['right', 'left'],
  }),
  delays: toggle({
    group: 'Network',
    label: 'Count turns and lights',
    help: 'drive at the limit, and lose no time at turns and lights',
    default: true,
  }),
};

/** For the jobs that snap places to a network's nodes. */
export const SNAP = choice({
  group: 'Network',
  label: 'Snap to',
  help: 'where coordinates may snap to',
  value: 'component',
  choices: ['largest', 'any'],
  default: 'largest',
});

export const FAR = number({
  group: 'Network',
  label: 'Farthest snap',
  help: 'report longer snaps (default: 200 m, or 5 mean edges if planar)',
  value: 'distance',
  min: 0,
});
