import { counted, quoted } from '../../../messages';
import { named } from '../../../names';
import { readRows } from '../../../read/bad-rows';
import { likelyValue } from '../../../read/cells/numbers';
import { isTotal } from '../../../read/column-names';
import { listOf } from '../../../read/columns';
import { bare, CellError, type Row } from '../../../read/table';
import type { MatchOptions } from '../sides';
import type { Form } from './form';
import { nameKey } from './names';

/** The valid rows of a form. */
export interface People {
  form: Form;
  /** Each person's rows. Only a table with a row for each wish has several. */
  rows: Row[][];
  names: string[];
  /** By the key of each name, its place in `names`. */
  indexOf: Map<string, number>;
  /** Each is empty if the form has no such column. */
  capacities: number[];
  minimums: number[];
}

function nameIn({ name, surname }: Form, cells: string[]): string {
  return surname < 0 ? bare(cells[name]) : `${bare(cells[name])} ${bare(cells[surname])}`.trim();
}

/** Two rows with the same key answer the same question. */
function keyOf(form: Form, cells: string[]): string {
  const person = nameKey(nameIn(form, cells));
  return form.mark < 0 ? person : `${person}\n${nameKey(cells[form.choices[0]])}`;
}

function skipEarlierRows(form: Form): void {
  const { table, rows } = form;
  const last = new Map(rows.map(({ cells }, row) => [keyOf(form, cells), row]));
  const names = new Set<string>();
  rows.forEach(({ cells, at }, row) => {
    if (nameIn(form, cells) === '' || last.get(keyOf(form, cells)) === row) return;
    table.skipped.add(at);
    table.skippedRows.push(row);
    names.add(quoted(nameIn(form, cells)));
  });
  if (names.size === 0) return;
  const shown = [...names].slice(0, 20).join(', ') + (names.size > 20 ? ', …' : '');
  table.warn(
    `${table.name}: passing over ${counted(table.skippedRows.length, 'earlier row')} of ${shown}`,
  );
}

/** With `refusesTotal`, a last row that is named like a sum is a fault, and not one more name. */
export function peopleOf(form: Form, options: MatchOptions, refusesTotal: boolean): People {
  const { table, name: column, capacity, minimum } = form;
  const people: People = {
    form,
    rows: [],
    names: [],
    indexOf: new Map(),
    capacities: [],
    minimums: [],
  };
  const placeOfKey = new Map<string, number>();
  if (options.keepLast) skipEarlierRows(form);
  readRows(table, options, (cells, at) => {
    const [name, key] = [nameIn(form, cells), keyOf(form, cells)];
    if (name === '') throw new CellError(table, at, column, 'the name is empty');
    if (refusesTotal && at === form.rows.at(-1)?.at && isTotal(name))
      throw new CellError(table, at, column, 'the row is a total');
    const earlier = placeOfKey.get(key);
    if (earlier !== undefined) {
      const first = table.place(earlier, column).replace(`${table.name}, `, '');
      const what = form.mark < 0 ? 'a row' : 'this wish';
      const reason = `has ${what} already, at ${first}; ${named('keepLast')} keeps the later row`;
      throw new CellError(table, at, column, `${quoted(name)} ${reason}`);
    }
    const countIn = (countColumn: number, noun: string, ifEmpty = ''): number => {
      const text = bare(cells[countColumn]) || ifEmpty;
      const count = /^\d+([.,]0+)?$/.test(text)
        ? parseInt(text)
        : likelyValue(text.normalize('NFKC'));
      if (Number.isInteger(count) && count >= 0) return count;
      const reason = `the ${noun} ${quoted(text)} is not a whole number of 0 or more`;
      throw new CellError(table, at, countColumn, reason);
    };
    let person = people.indexOf.get(nameKey(name));
    if (person === undefined) {
      const most = capacity < 0 ? [] : [countIn(capacity, 'capacity')];
      const fewest = minimum < 0 ? [] : [countIn(minimum, 'minimum', '0')];
      people.capacities.push(...most);
      people.minimums.push(...fewest);
      person = people.names.push(name) - 1;
      people.indexOf.set(nameKey(name), person);
      people.rows.push([]);
    }
    placeOfKey.set(key, at);
    people.rows[person].push({ cells, at });
  });
  return people;
}

/** How a form was read, for the summary. */
export function accountOf({ form }: People): string {
  const { table, name, surname, choices, holdsRanks, mark, scale, capacity, minimum } = form;
  const parts: [string, number[]][] = [
    ['names', [name, surname]],
    ['capacities', [capacity]],
    ['minimums', [minimum]],
    [holdsRanks ? scale.account : 'choices', choices],
    [scale.account, [mark]],
  ];
  const read = parts.flatMap(([what, all]) => {
    const columns = all.filter((column) => column >= 0);
    if (columns.length === 0) return [];
    return `${what} from ${table.hasHeader ? '' : 'column '}${listOf(table, columns)}`;
  });
  return `Read ${table.name} (${table.format}): ${read.join(', ')}`;
}
