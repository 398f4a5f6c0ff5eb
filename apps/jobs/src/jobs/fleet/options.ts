import {
  BadValue,
  choice,
  file,
  number,
  parsed,
  parseNumber,
  text,
  type Values,
} from '../../define/option';
import {
  COLUMNS,
  FAR,
  parseColumns,
  SEARCH,
  TABLE,
  TIMING,
  NETWORK,
} from '../../define/shared-options';
import { named } from '../../names';
import { parseBreaks, parseSpan, parseWindow } from '../../read/cells/times';

const reads = true;
const group = 'Input';

/** "900", "900,12" or "kg=900,pallets=12". */
function parseCapacity(list: string): { name?: string; amount: number }[] {
  if (/^\d{1,3},\d00$/.test(list))
    throw new BadValue('It may be one number or two; leave the comma out, or name the loads.');
  return list.split(',').map((part) => {
    const [, before, amount = part, after] =
      /^(?:(.+)=)?\s*([\d.]+)\s*([a-z]\w*)?\s*$/i.exec(part) ?? ([] as (string | undefined)[]);
    return { name: before ?? after, amount: parseNumber(amount, { min: 0 }) };
  });
}

const column = (label: string, help: string): ReturnType<typeof text> =>
  text({ group, label, help: `${help}, or none`, hint: 'detected' });

const columns = (label: string, help: string): typeof COLUMNS.columns =>
  parsed({
    group,
    label,
    help: `${help}, or none`,
    value: 'list',
    hint: 'detected',
    parse: parseColumns,
  });

/** These apply only to a spreadsheet of stops. */
export const SHEET_OPTIONS = {
  vehicles: file({
    label: 'Vehicles',
    help: 'a table of vehicles, or their number',
    value: 'count|file',
    kinds: ['table'],
    orNumber: 'vehicleCount',
  }),
  vehicleCount: number({
    reads,
    label: 'Number of vehicles',
    help: 'the number of vehicles (default: as many as are needed)',
    value: 'count',
    hint: 'as needed',
    min: 1,
    integer: true,
  }),
  capacity: parsed({
    reads,
    label: 'Capacity',
    help: 'what a vehicle carries: 900, or kg=900,pallets=12',
    value: 'amounts',
    hint: 'such as 900',
    parse: parseCapacity,
  }),
  depot: text({
    reads,
    label: 'Depot',
    help: 'the row where vehicles start and end (default: the first)',
    hint: 'the first row',
  }),
  shift: parsed({
    reads,
    label: 'Shift',
    help: 'working hours, such as 08:00-16:00',
    value: 'hours',
    hint: 'such as 08:00-16:00',
    parse: parseWindow,
  }),
  break: parsed({
    reads,
    label: 'Break',
    help: 'a break, such as "11:00-13:00 30 min"',
    value: 'break',
    hint: 'such as 11:00-13:00 30 min',
    parse: parseBreaks,
  }),
  service: parsed({
    reads,
    label: 'Minutes at a stop',
    help: 'the time at a stop whose row gives none',
    value: 'minutes',
    hint: '0',
    parse: (given) => parseSpan(given),
  }),
  profile: choice({
    reads,
    label: 'Travel by',
    help: 'how vehicles travel (default: car)',
    hint: 'car',
    choices: ['car', 'bicycle', 'foot'],
  }),
  speed: number({
    reads,
    label: 'Speed (km/h)',
    help: `km/h along straight lines, without ${named('network')} (default: 30 by car)`,
    value: 'km/h',
    hint: '30',
    above: 0,
  }),
  matrix: file({
    label: 'Driving times',
    help: `a matrix of driving times between the rows, in place of ${named('network')}`,
    kinds: ['table'],
  }),
  matrixUnit: choice({
    group,
    label: 'Unit of the matrix',
    help: 'the unit of the matrix (default: as the file says, or else minutes)',
    value: 'unit',
    choices: ['seconds', 'minutes', 'hours'],
  }),
  loadColumns: columns('Columns of loads', 'the columns of loads'),
  windowColumns: columns('Columns of windows', 'the columns of windows, as from,until or as one'),
  serviceColumn: column('Column of minutes', 'the column of minutes at the stop'),
  skillsColumn: column('Column of skills', 'the column of skills that a stop needs'),
  priorityColumn: column('Column of priorities', 'the column of priorities'),
  destinationColumn: column(
    'Column of destinations',
    "the column that names the row that a row's load goes to",
  ),
};

export const OPTIONS = {
  network: file({
    label: 'Streets',
    help: 'the streets: .osm.pbf, .osm or GeoJSON lines',
    kinds: ['streets', 'lines'],
  }),
  ...SHEET_OPTIONS,
  timeLimit: SEARCH.timeLimit,
  iterations: SEARCH.kicks,
  seed: SEARCH.seed,
  threads: number({
    label: 'Threads',
    help: "threads that search; default: the machine's cores",
    value: 'count',
    min: 1,
    max: 256,
    integer: true,
  }),
  format: choice({
    label: 'Print as',
    help: "for a VROOM request, print VROOM's response in place of the summary",
    choices: ['vroom'],
  }),
  crs: NETWORK.crs,
  ...TIMING,
  far: {
    ...FAR,
    help: 'leave out stops that are farther than this from a street (default: 200 m)',
  },
  ...COLUMNS,
  ...TABLE,
};

export type FleetOptions = Values<typeof OPTIONS>;
