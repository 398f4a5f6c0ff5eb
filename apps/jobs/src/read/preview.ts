import type { InputFile } from '../host';
import { InputError } from '../messages';
import { chooseNames, nameColumn } from './name-column';
import type { InputOptions } from './options';
import { chooseReading } from './points/choose-reading';
import { readTable } from './points/points';

export const SHOWN_ROWS = 3;

export type ColumnRole =
  'lat' | 'lon' | 'x' | 'y' | 'place' | 'name' | 'choice' | 'capacityColumn' | 'minimumColumn';

/** The start of a table, and what each column is taken for. */
export interface Preview {
  columns: string[];
  rows: string[][];
  roles: (ColumnRole | undefined)[];
  /** For a table of choices, and not of places: the column of names, and then those of the choices in order. */
  listed?: number[];
}

/** It throws if the file is no table. One whose places cannot be found has no roles for them. */
export async function previewOf(file: InputFile, options: InputOptions): Promise<Preview> {
  const table = await readTable(file, options, { warn: () => undefined });
  const roles: Preview['roles'] = table.columns.map(() => undefined);
  const attempt = (work: () => void): void => {
    try {
      work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  };
  attempt(() => chooseNames([table], options));
  if (nameColumn(table) >= 0) roles[nameColumn(table)] = 'name';
  attempt(() => {
    const { columns, isLonLat, kind } = chooseReading(table, options, { arePlaces: true });
    const axes: ColumnRole[] =
      kind !== 'columns' ? ['place'] : isLonLat ? ['lon', 'lat'] : ['x', 'y'];
    if (columns.length === axes.length)
      columns.forEach((column, axis) => (roles[column] = axes[axis]));
  });
  return {
    columns: table.columns,
    rows: table.sample.slice(0, SHOWN_ROWS).map(({ cells }) => cells),
    roles,
  };
}
