import { InputError, quoted } from '../../../messages';
import { named } from '../../../names';
import { BadRows } from '../../../read/bad-rows';
import { listOf } from '../../../read/columns';
import type { InputOptions } from '../../../read/options';
import { bare, CellError, type Row } from '../../../read/table';
import { namesIn, type Form } from './form';
import { nameKey, type IsKnown } from './names';
import type { People } from './people';
import { nameInTitle } from './rank-grid';

export interface Wish {
  /** Whom or what it is for, among the other side. */
  choice: number;
  /** Lower is better. Wishes of one cost are tied. */
  cost: number;
  /** From 1, as the person gave it: a wish that is skipped does not move the later ones up. */
  rank: number;
  /** The cell that gave the cost, if one did. */
  mark?: string;
}

/** A wish as it is written. */
interface Entry extends Pick<Wish, 'cost' | 'mark'> {
  name: string;
  at: number;
  column: number;
}

function entriesIn(form: Form, { cells, at }: Row, isKnown: IsKnown, bad: BadRows): Entry[] {
  const { table, choices, holdsRanks, mark, scale } = form;
  function marked(name: string, column: number, markColumn: number): Entry[] {
    const text = bare(cells[markColumn]);
    if (name === '' || scale.isBlank(text)) return [];
    const cost = scale.costOf(text);
    if (!Number.isNaN(cost)) return [{ name, cost, mark: text, at, column }];
    bad.add(new CellError(table, at, markColumn, `${quoted(text)} ${scale.objection}`));
    return [];
  }
  if (mark >= 0) return marked(bare(cells[choices[0]]), choices[0], mark);
  if (holdsRanks)
    return choices.flatMap((column) =>
      marked(nameInTitle(table.columns[column], isKnown), column, column),
    );
  return choices
    .flatMap((column) => namesIn(cells[column], isKnown).map((name) => ({ name, column })))
    .map(({ name, column }, before) => ({ name, column, at, cost: before + 1 }));
}

/** Each person's wishes among the others, best first. Empty cells are passed over. */
export function wishesOf(
  people: People,
  others: People,
  { skipInvalid = false }: InputOptions,
): Wish[][] {
  const { form } = people;
  const { table, choices, holdsRanks, scale } = form;
  const otherFile = others.form.table.name;
  if (choices.length === 0) {
    throw new InputError(
      `${table.name} has no column with names from ${otherFile}; ${named('columns')} names the columns, and ${named('ratings')} reads ratings in words`,
    );
  }
  const bad = new BadRows(table, 'choice', skipInvalid);
  const isKnown = (key: string): boolean => others.indexOf.has(key);
  const lists = people.rows.map((rows, person) => {
    const entries = rows.flatMap((row) => entriesIn(form, row, isKnown, bad));
    entries.sort((a, b) => a.cost - b.cost);
    const wishes = new Map<number, Wish>();
    let level = 0;
    entries.forEach(({ name, cost, mark, at, column }, before) => {
      if (before === 0 || cost > entries[before - 1].cost) level++;
      const choice = others.indexOf.get(nameKey(name));
      const fault = (reason: string): void =>
        bad.add(new CellError(table, at, column, `${quoted(name)} ${reason}`));
      if (choice === undefined) fault(`is not a name in ${otherFile}`);
      else if (wishes.has(choice)) fault('is listed twice in this row');
      else if (others === people && choice === person) fault("is this row's own name");
      else wishes.set(choice, { choice, cost, mark, rank: scale.kind === 'score' ? level : cost });
    });
    return [...wishes.values()];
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
