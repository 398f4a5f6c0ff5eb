import type { ReadHost } from '../../define/job';
import type { InputFile } from '../../host';
import { InputError } from '../../messages';
import { named } from '../../names';
import { labelKey } from '../../read/matrix/matrix';
import { chooseNames } from '../../read/name-column';
import { readTable } from '../../read/points/points';
import { readNetwork, type NetworkFiles } from '../../read/roads/network';
import type { Table } from '../../read/table';
import { readLists, type Lists } from './lists/match-lists';
import { nameInTitle } from './lists/rank-grid';
import { byAttributes, byDistance, byRoad, withinOneFile, type Problem } from './modes';
import type { MatchOptions } from './sides';

interface Files extends Partial<NetworkFiles> {
  left: InputFile;
  right?: InputFile;
}

export async function read(
  files: Files,
  options: MatchOptions,
  host: ReadHost,
): Promise<Problem | Lists> {
  if (options.by === 'lists')
    return readLists(files.right ? [files.left, files.right] : [files.left], options, host);
  const left = await readTable(files.left, options, host);
  if (!files.right) return withinOneFile(left, options);
  const right = await readTable(files.right, options, host);
  chooseNames([left, right], options);
  if (!files.network) {
    const problemOf = options.by === 'attributes' ? byAttributes : byDistance;
    return withListsAdvice(left, right, () => problemOf(left, right, options));
  }
  const network = await readNetwork({ ...files, network: files.network }, options, host);
  return byRoad(left, right, network, options);
}

/** Where a refused file has columns that are titled with the other file's names, tells how to read it. */
function withListsAdvice<T>(left: Table, right: Table, match: () => T): T {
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
