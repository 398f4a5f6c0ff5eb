import { BadValue } from '../../../define/option';
import { quoted } from '../../../messages';
import { isMissing, NumberReader } from '../../../read/cells/numbers';
import { dateIn } from '../../../read/cells/times';
import type { InputOptions } from '../../../read/options';
import { loadKindOf, type LoadKind } from '../../../read/order-columns';
import { bare, CellError, type Table } from '../../../read/table';

/** A table's cells by row and column. Whatever is wrong with one is reported with its place. */
export class Cells {
  readonly rows: string[][] = [];
  private readonly places: number[] = [];
  private readonly numbers: NumberReader;
  /** The unit of each column of loads whose header names none, from the first cell that does. */
  private readonly units = new Map<number, LoadKind>();
  private date: string | undefined;

  constructor(
    readonly table: Table,
    options: InputOptions,
  ) {
    this.numbers = new NumberReader(table, options);
    table.forEachRow((cells, at) => {
      this.rows.push([...cells]);
      this.places.push(at);
    });
  }

  /** '' for a column of -1. */
  text(row: number, column: number): string {
    return column < 0 ? '' : bare(this.rows[row][column]);
  }

  /** What `parse` makes of a cell. It may throw a BadValue. */
  read<T>(row: number, column: number, parse: (text: string) => T): T {
    try {
      return parse(this.text(row, column));
    } catch (error) {
      if (!(error instanceof BadValue)) throw error;
      throw this.fault(row, column, error.message.replace(/\.$/, ''));
    }
  }

  /** As `read`, but nothing for a cell that is blank. */
  filled<T>(row: number, column: number, parse: (text: string) => T): T | undefined {
    return isBlank(this.text(row, column)) ? undefined : this.read(row, column, parse);
  }

  /** A number of 0 or more. The cell may repeat the unit of a load, as in "12 kg". */
  amount(row: number, column: number, load?: LoadKind): number | undefined {
    return this.filled(row, column, (text) => {
      const [, digits = text, unit = ''] = /^(.*\d)\s*([a-z]+[3³]?)$/i.exec(text) ?? [];
      const own = loadKindOf(`x ${unit.normalize('NFKC').toLowerCase()}`);
      const fits = load && own && (own.kind === load.kind || load.kind === 'load');
      const value = this.numbers.read(fits ? digits : text, this.places[row], column);
      if (value < 0) throw new BadValue(`${quoted(text)} is below 0`);
      if (fits && own.size && !load.size) {
        const first = this.units.get(column) ?? own;
        this.units.set(column, first);
        if (first.size !== own.size)
          throw new BadValue(
            `${quoted(text)} is in another unit than ${first.unit}; name one in the header`,
          );
      }
      return own?.size && load?.size ? (value * own.size) / load.size : value;
    });
  }

  /** Times may come with a date, but a plan is for one day. */
  checkDate(row: number, column: number): void {
    const date = dateIn(this.text(row, column));
    if (date === undefined || date === (this.date ??= date)) return;
    throw this.fault(
      row,
      column,
      `${date} is another day than ${this.date}; plan one day at a time`,
    );
  }

  /** Throws if a number such as 1,200 may be read in two ways. */
  finish(): void {
    this.numbers.finish();
  }

  place(row: number, column = 0): string {
    return this.table.place(this.places[row], column);
  }

  fault(row: number, column: number, reason: string): CellError {
    return new CellError(this.table, this.places[row], column, reason);
  }
}

export const isBlank = (text: string): boolean => /^[-–—]?$/.test(text) || isMissing(text);

export function parseSkills(text: string): string[] {
  const skills = text
    .normalize('NFKC')
    .toLowerCase()
    .split(/[,;|+/\n]/);
  return skills
    .map((skill) => skill.trim().replace(/\.$/, ''))
    .filter((skill) => !isBlank(skill) && skill !== 'none');
}
