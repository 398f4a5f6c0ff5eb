import { galeShapley, stableRoommates } from '@nnchain/stable-matching';
import type { Host, InputFile } from '../../../host';
import { counted, InputError } from '../../../messages';
import type { MatchOptions } from '../sides';
import { formsOf, readGrid } from './form';
import { listsOf, peopleOf, type People } from './people';

/** Who ranks whom. For a group of roommates, `right` is `left`. */
export interface Lists {
  left: People;
  right: People;
  fileNames: string[];
  leftLists: number[][];
  rightLists: number[][];
  capacities: number[];
}

export interface MatchedLists extends Lists {
  matching: { partners: Int32Array };
  /** Where each left row's partner stands in its list, from 0, or -1 for no partner. */
  ranks: number[];
  optimal?: 'left' | 'right';
}

/** Two files are two sides, and one file is a group of roommates. */
export async function readLists(
  files: InputFile[],
  options: MatchOptions,
  host: Host,
): Promise<Lists> {
  const { columns, rightColumns, capacityColumn, header } = options;
  const grids = [];
  for (const file of files) grids.push(await readGrid(file, options, host));
  const forms = formsOf(grids, [
    { columns, header },
    { columns: rightColumns, capacityColumn, header },
  ]);
  const sides = forms.map((form, side) =>
    peopleOf(form, options, side === 1 && options.capacity === undefined),
  );
  const [left, right = left] = sides;
  if (left.form.capacity >= 0)
    host.warn(`${files[0].name}: capacities are ignored here; they belong to a second file`);
  const leftLists = listsOf(left, right, options);
  const rightLists = right === left ? leftLists : listsOf(right, left, options);
  warnOfUnreturned(leftLists, rightLists, files[0].name, host);

  const capacities =
    right.capacities.length > 0 ? right.capacities : right.names.map(() => options.capacity ?? 1);
  return {
    left,
    right,
    fileNames: files.map(({ name }) => name),
    leftLists,
    rightLists,
    capacities,
  };
}

export function matchLists(lists: Lists, optimal?: 'left' | 'right'): MatchedLists {
  const { left, right, fileNames, leftLists, rightLists, capacities } = lists;
  const matching =
    right === left
      ? stableRoommates(leftLists)
      : galeShapley(leftLists, rightLists, { capacities, optimal });
  if (!matching) {
    throw new InputError(
      `${fileNames[0]} has no stable matching: however these people are paired, two would both rather be together`,
    );
  }
  const { partners } = matching;
  const ranks = leftLists.map((list, row) => list.indexOf(partners[row]));
  return { ...lists, matching, ranks, optimal };
}

/** A choice counts only if it is returned, which surprises those whose second file lists just a few. */
function warnOfUnreturned(lists: number[][], replies: number[][], name: string, host: Host): void {
  const accepted = replies.map((list) => new Set(list));
  const count = lists.reduce(
    (sum, list, row) => sum + list.filter((choice) => !accepted[choice].has(row)).length,
    0,
  );
  if (count > 0)
    host.warn(
      `${name}: ${counted(count, 'choice')} cannot be met, as the one chosen does not list the chooser`,
    );
}
