import { SHOWN_ROWS, type ColumnRole, type Preview } from '../../../read/preview';
import type { Files } from '../mode';
import type { MatchOptions } from '../sides';
import type { Form } from './form';
import { readForms, withSizes } from './read-lists';

/** What the columns of each file of lists are taken for. */
export async function previewLists(
  files: Files,
  options: MatchOptions,
): Promise<Partial<Record<string, Preview>>> {
  const forms = await readForms(files, options, { warn: () => undefined });
  const right = forms.at(1);
  return {
    left: previewOfForm({ ...forms[0], capacity: -1 }),
    right: right && previewOfForm(withSizes(right, options)),
  };
}

function previewOfForm({
  table,
  rows,
  name,
  surname,
  choices,
  mark,
  capacity,
  minimum,
}: Form): Preview {
  const wishes = mark < 0 ? choices : [...choices, mark];
  const parts: [ColumnRole, number[]][] = [
    ['name', [name, surname]],
    ['choice', wishes],
    ['capacityColumn', [capacity]],
    ['minimumColumn', [minimum]],
  ];
  return {
    columns: table.columns,
    rows: rows.slice(0, SHOWN_ROWS).map(({ cells }) => cells),
    roles: table.columns.map((_, at) => parts.find(([, columns]) => columns.includes(at))?.[0]),
    listed: [name, ...wishes],
  };
}
