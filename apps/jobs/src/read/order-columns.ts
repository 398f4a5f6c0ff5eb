// Which columns of a table of orders hold loads, windows and the like.
import { namedJob } from '../names';
import { looksNumeric } from './cells/numbers';
import { wordsOf } from './column-names';
import { columnsWhere, listOf, requireColumn } from './columns';
import { mostly, sampleOf, type Table } from './table';

/** Each names columns in place of those that are detected. "none" names none. */
export interface OrderColumnOptions {
  loadColumns?: string[];
  windowColumns?: string[];
  serviceColumn?: string;
  skillsColumn?: string;
  priorityColumn?: string;
  destinationColumn?: string;
}

export interface LoadKind {
  /** Such as weight. Columns of one kind are compared with each other. */
  kind: string;
  /** As the header has it, and its size in kilograms or litres if it is known. */
  unit: string;
  size?: number;
}

export interface OrderColumns {
  loads: (LoadKind & { column: number; isPickup: boolean })[];
  /** The columns for the two ends, of which one may be -1, or one column for whole windows. */
  windows: number[][];
  /** These are -1 if there is none. */
  service: number;
  skills: number;
  priority: number;
  /** The row that a row's load goes to, and the row that it comes from. */
  destination: number;
  origin: number;
  /** Whether a row's load is delivered or picked up. */
  action: number;
}

const UNITS: [RegExp, string, number?][] = [
  [/\b(kgs?|kilos?|kilograms?)\b/, 'weight', 1],
  [/\b(lbs?|pounds)\b/, 'weight', 0.45359237],
  [/\b(tonnes?|tons?)\b|. t$/, 'weight', 1000],
  [/\b(m3|cbm|cubic met(re|er)s)\b/, 'volume', 1000],
  [/\b(lit(re|er)s?)\b|. l$/, 'volume', 1],
  [/\b(weight|mass|gewicht|poids|peso|paino|vikt|payload)\b/, 'weight'],
  [/\b(volume|volumen|vol|cube)\b/, 'volume'],
  [/\b(pallets?|paletten?|palettes?)\b/, 'pallets'],
  [/\b(parcels|packages|colli|colis)\b/, 'parcels'],
  [/\b(boxes|cartons|cases)\b/, 'boxes'],
  [/\b(crates|totes)\b/, 'crates'],
  [/\b(passengers|seats)\b/, 'passengers'],
  [
    /\b(demand|load|quantity|qty|units|items|pieces|menge)\b|^(amount|delivery|pick ?up|returns)$/,
    'load',
  ],
];
const PICKUP = /\b(pick ?up|collect(ion)?|returns?)\b/;
export const PICKUP_CELL = /^(pick[- ]?up|collect(ion)?|return)s?$/i;
export const DELIVERY_CELL = /^(deliver(y|ies)?|drop([- ]?off)?)$/i;
const FROM = /\b(from|earliest|opens?|opening|start|begin|ready|after|von|ab)\b/;
const UNTIL = /\b(until|till|to|latest|closes?|closing|end|due|deadline|by|before|bis)\b/;
const WINDOW = /\b(windows?|slots?|timeslot|tw|zeitfenster)\b/;
/** These name a window's column whatever it holds. Words such as From and To also name places. */
const SURELY_TIME = /\b(until|earliest|latest|windows?|slots?|timeslot|tw|zeitfenster)\b/;
const SERVICE =
  /\b(service|duration|dwell|minutes|mins?|unload(ing)?|handling|at door|on site|stop time)\b/;

export const headerOf = (table: Table, column: number): string =>
  table.hasHeader ? wordsOf(table.columns[column]).join(' ') : '';

export function loadKindOf(header: string): LoadKind | undefined {
  for (const [pattern, kind, size] of UNITS) {
    const unit = pattern.exec(header)?.[0].replace(/^. /, '');
    if (unit !== undefined) return { kind, unit: kind === 'load' ? 'load' : unit, size };
  }
  return undefined;
}

export function looksLikeTime(cell: string): boolean {
  return /^(\d{4}-\d\d-\d\d[t ]|\d\d?[./]\d\d?[./]\d{4} |(after|before|by|from|until|between) )?(\d{1,4}($|[:.,]\d|\s*([ap]\.?m|h\b|h\d|[-–—]\s*\d\d?\b(?!-)|to ))|noon|midnight)/i.test(
    cell,
  );
}

/** `taken` are the columns that have a role already, such as the coordinates. */
export function findOrderColumns(
  table: Table,
  options: OrderColumnOptions,
  taken: number[],
): OrderColumns {
  const chosen = (names: string[] | string | undefined): number[] | undefined =>
    names === undefined
      ? undefined
      : [names]
          .flat()
          .filter((name) => name !== 'none')
          .map((name) => requireColumn(table, name));
  const {
    loadColumns,
    windowColumns,
    serviceColumn,
    skillsColumn,
    priorityColumn,
    destinationColumn,
  } = options;
  const [loads, windows, service, skills, priority, destination] = [
    loadColumns,
    windowColumns,
    serviceColumn,
    skillsColumn,
    priorityColumn,
    destinationColumn,
  ].map(chosen);
  const used = new Set(
    [taken, loads, windows, service, skills, priority, destination].flatMap(
      (columns) => columns ?? [],
    ),
  );
  const find = (test: (header: string, cells: string[]) => boolean, most = Infinity): number[] => {
    const found = columnsWhere(
      table,
      (_, column) => !used.has(column) && test(headerOf(table, column), sampleOf(table, column)),
    ).slice(0, most);
    for (const column of found) used.add(column);
    return found;
  };
  const one = (given: number[] | undefined, test: Parameters<typeof find>[0]): number =>
    (given ?? find(test, 1)).at(0) ?? -1;
  const startsWithNumber = (cells: string[]): boolean =>
    mostly(cells, (cell) => /^-?[\d.,]/.test(cell));
  const isWindow = (header: string, cells: string[]): boolean => {
    if (SURELY_TIME.test(header))
      return cells.length > 0 && !mostly(cells, (cell) => /^\d{4}-\d\d-\d\d$/.test(cell));
    if (/\b(date|day|id|km|node)\b/.test(header) || !mostly(cells, looksLikeTime)) return false;
    return (
      FROM.test(header) ||
      UNTIL.test(header) ||
      (/\b(hours|times?|when)\b/.test(header) &&
        !SERVICE.test(header) &&
        mostly(cells, (cell) => /\d\s*[-–—]\s*\d|[a-z]{2} \d/i.test(cell)))
    );
  };
  const isLink = (pattern: RegExp) => (header: string, cells: string[]) =>
    pattern.test(header) && cells.length > 0 && cells.length < table.sample.length;

  return {
    destination: one(
      destination,
      isLink(/^((deliver|delivers|goes|take|ship|bring) to|destination|drop ?off( at)?)$/),
    ),
    origin: one(destination && [], isLink(/^((pick ?up|collect) (from|at)|comes from|origin)$/)),
    action: one(
      undefined,
      (header, cells) =>
        /\b(type|kind|action|task|job|activity|operation|direction|pick ?up)\b/.test(header) &&
        mostly(cells, (cell) => PICKUP_CELL.test(cell) || DELIVERY_CELL.test(cell)),
    ),
    windows: pairWindows(table, windows ?? find(isWindow), windows !== undefined),
    service: one(
      service,
      (header, cells) =>
        SERVICE.test(header) &&
        !/\b(id|type|level|code|travel|driving)\b/.test(header) &&
        startsWithNumber(cells),
    ),
    skills: one(
      skills,
      (header, cells) =>
        /\b(skills?|requires|requirements?|needs|equipment)\b/.test(header) && cells.length > 0,
    ),
    priority: one(
      priority,
      (header, cells) => /\b(priority|prio|urgent|urgency)\b/.test(header) && cells.length > 0,
    ),
    loads: (
      loads ??
      find(
        (header, cells) =>
          loadKindOf(header) !== undefined &&
          !/\b(id|no|number|price|per)\b(?! of)/.test(header) &&
          (mostly(cells, looksNumeric) ||
            mostly(cells, (cell) => /^[\d.,]+\s*[a-z]{1,7}3?$/i.test(cell))),
      )
    ).map((column) => {
      const header = headerOf(table, column);
      const name = header || `column ${column + 1}`;
      return {
        column,
        isPickup: PICKUP.test(header),
        ...(loadKindOf(header) ?? { kind: name, unit: name }),
      };
    }),
  };
}

/** Each column of starts goes with the next column of ends. Columns that the user chose need no such names. */
function pairWindows(table: Table, columns: number[], areChosen: boolean): number[][] {
  const holdsRanges = (column: number): boolean =>
    mostly(sampleOf(table, column), (cell) =>
      /[\dm]\s*([-–—]|to)\s*\d|^(after|before|by) /i.test(cell.replace(/\d{4}-\d\d-\d\d/g, '')),
    );
  const whole = columns.filter((column) => {
    const header = headerOf(table, column);
    return (
      holdsRanges(column) || (WINDOW.test(header) && !FROM.test(header) && !UNTIL.test(header))
    );
  });
  const ends = columns.filter((column) => !whole.includes(column));
  const isUntil = (column: number, at: number): boolean => {
    const header = headerOf(table, column);
    if (areChosen && ends.length % 2 === 0) return at % 2 === 1;
    return /\b(earliest|not before)\b/.test(header)
      ? false
      : /\blatest\b/.test(header) || UNTIL.test(header) || !FROM.test(header);
  };
  const [starts, stops] = [ends.filter((column, at) => !isUntil(column, at)), ends.filter(isUntil)];
  const pairs = Array.from({ length: Math.max(starts.length, stops.length) }, (_, at) => [
    starts.at(at) ?? -1,
    stops.at(at) ?? -1,
  ]);
  return [...pairs, ...whole.map((column) => [column])];
}

/** For the jobs that plan one round with no loads and no hours. */
export function warnOfOrderColumns(table: Table, taken: number[]): void {
  const { loads, windows } = findOrderColumns(table, {}, taken);
  const columns = [...loads.map(({ column }) => column), ...windows.flat()]
    .filter((column) => column >= 0)
    .sort((a, b) => a - b);
  if (columns.length === 0) return;
  table.warn(
    `${table.name}: ${listOf(table, columns)} ${columns.length > 1 ? 'are' : 'is'} passed over; ${namedJob('fleet')} plans with loads and hours`,
  );
}
