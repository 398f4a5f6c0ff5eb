import type { Host } from '../../../host';
import { InputError, quoted } from '../../../messages';
import { named } from '../../../names';
import { listOf } from '../../../read/columns';
import { isZip } from '../../../read/formats/zip';
import type { Files } from '../mode';
import { rightOptions, type MatchOptions } from '../sides';
import { formsOf, type Form } from './form';
import { readGrid } from './grid';
import { peopleOf, type People } from './people';
import { isMinimumTitle, isSizeTitle, sizeColumn } from './sizes';
import { wishesOf, type Wish } from './wishes';

/** Who wishes for whom. For a group of roommates, `right` is `left`. */
export interface Lists {
  left: People;
  right: People;
  leftWishes: Wish[][];
  /** Absent if the right rows are places that have only a size. */
  rightWishes?: Wish[][];
  capacities: number[];
  minimums: number[];
}

/** Two files are two sides, and one file is a group of roommates. */
export async function readLists(files: Files, options: MatchOptions, host: Host): Promise<Lists> {
  if (files.right || !isZip(files.left.bytes)) return listsIn(files, options, host);
  try {
    return await listsIn(files, options, host);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const advice = `If the two sides are on two sheets, set ${named('sheet')} and ${named('rightSheet')}`;
    throw new InputError(`${error.message}\n${advice}`);
  }
}

/** The form of each file that is given. */
export async function readForms(files: Files, options: MatchOptions, host: Host): Promise<Form[]> {
  const { columns, nameColumn, rightColumns, capacityColumn, minimumColumn, header } = options;
  const grids = [await readGrid(files.left, options, host)];
  if (files.right) grids.push(await readGrid(files.right, rightOptions(options), host));
  const layouts = [
    { columns, nameColumn, header },
    { columns: rightColumns, capacityColumn, minimumColumn, header },
  ];
  return formsOf(grids, layouts, options);
}

async function listsIn(files: Files, options: MatchOptions, host: Host): Promise<Lists> {
  const forms = await readForms(files, options, host);
  if (forms[0].capacity >= 0)
    host.warn(`${files.left.name}: capacities are ignored here; they belong to a second file`);
  if (files.right && forms[0].choices.length === 0 && forms[1].choices.length > 0)
    throw new InputError(
      `${files.left.name} has no column with names from ${files.right.name}, which has the choices; swap the two files, or name the columns with ${named('columns')}`,
    );
  const isOneSided = forms.at(1)?.choices.length === 0;
  const left = peopleOf({ ...forms[0], capacity: -1 }, options, isOneSided);
  const right = files.right ? peopleOf(withSizes(forms[1], options), options, isOneSided) : left;
  const leftWishes = wishesOf(left, right, options);
  const rightWishes = right === left || isOneSided ? undefined : wishesOf(right, left, options);
  const capacities = right.names.map((_, row) => right.capacities.at(row) ?? options.capacity ?? 1);
  const minimums = right.names.map((_, row) => right.minimums.at(row) ?? options.minimum ?? 0);
  const over = minimums.findIndex((fewest, row) => fewest > capacities[row]);
  if (over >= 0)
    throw new InputError(
      `${right.form.table.name}: ${quoted(right.names[over])} has a minimum of ${minimums[over]}, but a capacity of ${capacities[over]}`,
    );
  return {
    left,
    right,
    leftWishes,
    rightWishes: right === left ? leftWishes : rightWishes,
    capacities,
    minimums,
  };
}

/** Where places have no choices, a column such as "Spots" or "Min" can be nothing but a size. */
export function withSizes(form: Form, options: MatchOptions): Form {
  const { table, rows, name, choices } = form;
  const size = sizeColumn(
    table,
    rows,
    (title, column) =>
      column !== name && !choices.includes(column) && (!table.hasHeader || isSizeTitle(title)),
  );
  let { capacity, minimum } = form;
  if (choices.length === 0) {
    if (capacity < 0) capacity = size;
    if (minimum < 0 && options.minimum === undefined)
      minimum = sizeColumn(table, rows, isMinimumTitle);
  }
  if (options.capacity !== undefined) capacity = -1;
  else if (capacity < 0 && (size >= 0 || choices.length === 0)) {
    const unused = size < 0 ? '' : `, and ${listOf(table, [size])} is not used`;
    table.warn(
      `${table.name}: each row takes one partner${unused}; see ${named('capacity')} and ${named('capacityColumn')}`,
    );
  }
  return { ...form, capacity, minimum };
}
