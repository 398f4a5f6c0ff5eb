import { InputError, quoted } from '../../../messages';
import { named } from '../../../names';
import { BadRows, readRows } from '../../../read/bad-rows';
import { listOf } from '../../../read/columns';
import { labelKey } from '../../../read/matrix/matrix';
import type { InputOptions } from '../../../read/options';
import { bare, CellError, type Row } from '../../../read/table';
import { namesIn, type Form } from './form';
import { inRankOrder, nameInTitle } from './rank-grid';

/** The valid rows of a form. */
export interface People {
  form: Form;
  rows: Row[];
  names: string[];
  /** By the key of each name, its place in `names`. */
  indexOf: Map<string, number>;
  /** Empty if the form has no such column, or it is not used. */
  capacities: number[];
}

export function peopleOf(form: Form, options: InputOptions, readsCapacities: boolean): People {
  const { table, name: column, capacity } = form;
  const people: People = { form, rows: [], names: [], indexOf: new Map(), capacities: [] };
  readRows(table, options, (cells, at) => {
    const name = bare(cells[column]);
    const earlier = people.indexOf.get(labelKey(name));
    if (name === '') throw new CellError(table, at, column, 'the name is empty');
    if (earlier !== undefined) {
      const first = table.place(people.rows[earlier].at, column).replace(`${table.name}, `, '');
      throw new CellError(table, at, column, `${quoted(name)} has a row already, at ${first}`);
    }
    if (readsCapacities && capacity >= 0) {
      const text = bare(cells[capacity]);
      if (!/^\d+([.,]0+)?$/.test(text))
        throw new CellError(
          table,
          at,
          capacity,
          `the capacity ${quoted(text)} is not a whole number of 0 or more`,
        );
      people.capacities.push(parseInt(text));
    }
    people.indexOf.set(labelKey(name), people.names.push(name) - 1);
    people.rows.push({ cells, at });
  });
  return people;
}

/** Each person's choices among the others, best first. Empty cells are passed over. */
export function listsOf(
  people: People,
  others: People,
  { skipInvalid = false }: InputOptions,
): number[][] {
  const { table, choices, holdsRanks } = people.form;
  const otherFile = others.form.table.name;
  if (choices.length === 0) {
    const advice = `both sides must list their choices, and ${named('columns')} or ${named('rightColumns')} names the columns`;
    throw new InputError(`${table.name} has no column with names from ${otherFile}; ${advice}`);
  }
  const bad = new BadRows(table, 'choice', skipInvalid);
  const isKnown = (key: string): boolean => others.indexOf.has(key);
  const lists = people.rows.map(({ cells, at }, person) => {
    const list = new Set<number>();
    const columns = holdsRanks
      ? inRankOrder(table, { cells, at }, choices, (fault) => bad.add(fault))
      : choices;
    for (const column of columns) {
      const names = holdsRanks
        ? [nameInTitle(table.columns[column], isKnown)]
        : namesIn(cells[column], isKnown);
      for (const name of names) {
        const choice = others.indexOf.get(labelKey(name));
        const fault = (reason: string): void =>
          bad.add(new CellError(table, at, column, `${quoted(name)} ${reason}`));
        if (choice === undefined) fault(`is not a name in ${otherFile}`);
        else if (list.has(choice)) fault('is listed twice in this row');
        else if (others === people && choice === person) fault("is this row's own name");
        else list.add(choice);
      }
    }
    return [...list];
  });
  const valid = lists.reduce((sum, list) => sum + list.length, 0);
  if (valid === 0 && !holdsRanks) {
    const column = listOf(others.form.table, [others.form.name]);
    throw new InputError(
      `no choice in ${table.name} is a name in ${otherFile}, whose names were read from ${column}`,
    );
  }
  bad.finish(valid);
  return lists;
}

/** How a form was read, for the summary. */
export function accountOf({
  form: { table, name, choices, holdsRanks, capacity },
  capacities,
}: People): string {
  const columns = (list: number[]): string =>
    `${table.hasHeader ? '' : 'column '}${listOf(table, list)}`;
  const places = capacities.length > 0 ? `, capacities from ${columns([capacity])}` : '';
  return `Read ${table.name} (${table.format}): names from ${columns([name])}${places}, ${holdsRanks ? 'ranks (1 is the best)' : 'choices'} from ${columns(choices)}`;
}
