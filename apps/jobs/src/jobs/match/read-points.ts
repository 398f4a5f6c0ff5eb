import type { Host, InputFile } from '../../host';
import { InputError } from '../../messages';
import { named } from '../../names';
import { labelKey } from '../../read/matrix/matrix';
import { chooseNames } from '../../read/name-column';
import { readTable } from '../../read/points/points';
import type { Table } from '../../read/table';
import { nameInTitle } from './lists/rank-grid';
import { rightOptions, type MatchOptions } from './sides';

export async function readTables(
  leftFile: InputFile,
  rightFile: InputFile,
  options: MatchOptions,
  host: Host,
): Promise<[Table, Table]> {
  const left = await readTable(leftFile, options, host);
  const right = await readTable(
    rightFile,
    { ...options, sheet: rightOptions(options).sheet },
    host,
  );
  chooseNames([left, right], options);
  return [left, right];
}

/** Where a refused file has columns that are titled with the other file's names, tells how to read it. */
export function withListsAdvice<T>(left: Table, right: Table, match: () => T): T {
  try {
    return match();
  } catch (error) {
    const names = new Set(right.sample.flatMap(({ cells }) => cells.map(labelKey)));
    const titled = left.columns.filter(
      (title) => /\p{L}/u.test(title) && names.has(labelKey(nameInTitle(title))),
    );
    if (!(error instanceof InputError) || titled.length < 2) throw error;
    throw new InputError(
      `${error.message}\nIf the cells of ${left.name} are ranks, set ${named('by', 'lists')}`,
    );
  }
}
