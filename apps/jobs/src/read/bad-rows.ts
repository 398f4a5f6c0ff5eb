import { counted, InputError } from '../messages';
import { named } from '../names';
import { isTotal } from './column-names';
import type { InputOptions } from './options';
import { CellError, type Row, type Sheet, type Table } from './table';

const MOST_REPORTED = 20;
const MOST_LISTED_AS_SKIPPED = 1000;

/** Gathers a file's faults, so that they are all reported at once. */
export class BadRows {
  private readonly first: InputError[] = [];
  private count = 0;

  /** `skipInvalid` is left out where nothing can be skipped, as in a matrix. */
  constructor(
    private readonly file: Pick<Sheet, 'name' | 'warn'>,
    private readonly noun: string,
    private readonly skipInvalid?: boolean,
  ) {}

  add(fault: InputError): void {
    if (this.count++ < MOST_LISTED_AS_SKIPPED) this.first.push(fault);
  }

  /** Throws the faults, or lists them as skipped. `kept` is the number of good rows. */
  finish(kept: number): void {
    const { file, count, first, skipInvalid } = this;
    if (count === 0) return;
    const all = counted(count, `invalid ${this.noun}`);
    if (skipInvalid && kept > 0) {
      for (const fault of first) file.warn(`skipped ${fault.message}`);
      const listed = count > first.length ? `; the first ${first.length} are listed` : '';
      file.warn(
        `${file.name}: skipped ${all} of ${(kept + count).toLocaleString('en-US')}${listed}`,
      );
      return;
    }
    const canSkip = skipInvalid === false && kept > 0;
    const advice = canSkip
      ? `; ${named('skipInvalid')} goes on without ${count > 1 ? 'them' : 'it'}`
      : '';
    const lines = first.slice(0, MOST_REPORTED).map((fault) => fault.message);
    if (count === 1) throw new InputError(lines[0] + advice);
    const more = count > lines.length ? `, of which the first ${lines.length} are shown` : '';
    throw new InputError([...lines, `${file.name} has ${all}${more}${advice}`].join('\n'));
  }
}

export interface RowRules {
  /** Whether the last row that was read holds the totals of the others. */
  lastIsTotal?: () => boolean;
}

/**
 * Reads every row, and returns how many were good. `read` gets the number of good rows so far, and
 * throws a CellError for a bad one. Skipped rows stay out of every later visit of the table.
 */
export function readRows(
  table: Table,
  { skipInvalid = false }: InputOptions,
  read: (cells: string[], at: number, row: number) => void,
  { lastIsTotal }: RowRules = {},
): number {
  const bad = new BadRows(table, 'row', skipInvalid);
  const earlier = [...table.skippedRows];
  let [kept, seen, passed] = [0, 0, 0];
  let places: Int32Array = new Int32Array(1024);
  const last: Row & { fault?: CellError } = { cells: [], at: 0 };

  /** A row's fault is held until the next row, since the last one may turn out to be a total. */
  function settle(): void {
    if (!last.fault) return;
    while (earlier[passed] <= seen - 1 + passed) passed++;
    bad.add(last.fault);
    if (skipInvalid) {
      table.skipped.add(last.at);
      table.skippedRows.push(seen - 1 + passed);
    }
    last.fault = undefined;
  }

  function begin(cells: string[], at: number): void {
    settle();
    seen++;
    last.cells = cells;
    last.at = at;
  }

  table.forEachRow(
    (cells, at) => {
      begin(cells, at);
      try {
        read(cells, at, kept);
        if (kept === places.length) places = doubled(places);
        places[kept++] = at;
      } catch (error) {
        if (!(error instanceof CellError)) throw error;
        last.fault = error;
      }
    },
    (fault) => {
      begin([], fault.at);
      last.fault = fault;
    },
  );
  const label = last.cells.findIndex(isTotal);
  if (label >= 0 && (last.fault ?? lastIsTotal?.())) {
    if (!last.fault) kept--;
    last.fault = new CellError(
      table,
      last.at,
      label,
      'the last row looks like a total, and not like data; remove it',
    );
  } else if (label >= 0 && lastIsTotal) {
    table.warn(
      `${table.place(last.at, label)}: the last row looks like a total, but is read as data`,
    );
  }
  settle();
  table.skippedRows.sort((a, b) => a - b);
  table.rowPlaces = places.subarray(0, kept);
  bad.finish(kept);
  return kept;
}

function doubled(values: Int32Array): Int32Array {
  const larger = new Int32Array(2 * values.length);
  larger.set(values);
  return larger;
}

/** For a result: the rows that its indices pass over, if there are any. */
export function skippedIn(table: Table | undefined): number[] | undefined {
  return table?.skippedRows.length ? table.skippedRows : undefined;
}
