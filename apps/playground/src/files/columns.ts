// The first rows of a table, with a menu above each column that says what it is taken for.
import type { ColumnRole, Preview } from '@nnchain/jobs';
import { element } from '../dom';
import { slotsOf, type Slot, type Work } from '../work';

const PLACE_ROLES = { lat: 'Latitude', lon: 'Longitude', x: 'x', y: 'y', place: 'Place' };
const PARTNERS: Partial<Record<string, ColumnRole>> = { lat: 'lon', lon: 'lat', x: 'y', y: 'x' };

/** The option that lists a slot's columns of coordinates, if the job has one. */
export function columnsKey({ job }: Work, { key, isOption }: Slot): string | undefined {
  if (`${key}Columns` in job.options) return `${key}Columns`;
  return !isOption && 'columns' in job.options ? 'columns' : undefined;
}

export function columnsTable(
  work: Work,
  slot: Slot,
  preview: Preview,
  onChange: () => void,
): HTMLElement {
  const { texts, job } = work;
  const { columns, rows, listed } = preview;
  const key = columnsKey(work, slot);
  const single = Object.entries(job.options).filter(
    ([name, { group }]) =>
      name.endsWith('Column') &&
      name !== 'nameColumn' &&
      !(listed && (key === 'columns' || group === 'Network')),
  );
  const labels = {
    '': 'Other',
    ...(listed ? { choice: 'Choice' } : PLACE_ROLES),
    name: 'Name',
    ...Object.fromEntries(single.map(([name, { label }]) => [name, label])),
  };
  const roles: string[] = columns.map(
    (name, at) => single.find(([option]) => texts[option] === name)?.[0] ?? preview.roles[at] ?? '',
  );

  function choose(column: number, role: string): void {
    const [old, holder] = [roles[column], roles.indexOf(role)];
    if (old.endsWith('Column')) texts[old] = '';
    // Giving the longitude's column the latitude swaps the two.
    if (role !== '' && holder >= 0) roles[holder] = PARTNERS[role] === old ? old : '';
    roles[column] = role;
    if (role === 'name' || role.endsWith('Column'))
      texts[role === 'name' ? 'nameColumn' : role] = columns[column];
    else if (role === '' && old === 'name') texts.nameColumn = '';
    const pair = role === 'place' ? [] : role === 'x' || role === 'y' ? ['x', 'y'] : ['lat', 'lon'];
    if (key && role in PLACE_ROLES) {
      // Half of a pair waits for the other half.
      if (pair.some((axis) => !roles.includes(axis))) return;
      texts[key] =
        role === 'place'
          ? String(column + 1)
          : pair.map((axis) => `${axis}=${roles.indexOf(axis) + 1}`).join();
    }
    onChange();
  }

  /** The option lists the column of names, and then the choices. A new choice comes last. */
  function chooseListed([name, ...choices]: number[], column: number, role: string): void {
    const old = roles[column];
    if (old.endsWith('Column')) texts[old] = '';
    if (role.endsWith('Column')) texts[role] = columns[column];
    if (key && [old, role].some((each) => each === 'name' || each === 'choice')) {
      const next = choices.filter((each) => each !== column);
      if (role === 'choice') next.push(column);
      // The names stay where they are until another column is given them.
      if (role === 'name' || column !== name)
        texts[key] = [role === 'name' ? column : name, ...next]
          .map((at) => (/^\d+$/.test(columns[at]) ? columns[at] : at + 1))
          .join();
    }
    onChange();
  }

  const menuOf = (name: string, column: number): HTMLElement => {
    const options = Object.entries(labels).map(([value, label]) =>
      element('option', { value, selected: value === roles[column] }, label),
    );
    const id = `role-${slotsOf(job).findIndex((each) => each.key === slot.key)}-${column}`;
    const menu = element(
      'select',
      { id, ariaLabel: `What the column ${name} holds`, className: roles[column] ? 'taken' : '' },
      ...options,
    );
    menu.onchange = () =>
      listed ? chooseListed(listed, column, menu.value) : choose(column, menu.value);
    return element('td', {}, menu);
  };
  const shown = columns.slice(0, 40);
  const table = element(
    'table',
    {},
    ...(key ? [element('tr', {}, ...shown.map(menuOf))] : []),
    element('tr', {}, ...shown.map((name) => element('th', {}, name))),
    ...rows.map((cells) =>
      element('tr', {}, ...shown.map((_, column) => element('td', {}, cells[column]))),
    ),
  );
  return element(
    'div',
    {
      className: 'preview',
      tabIndex: 0,
      role: 'group',
      ariaLabel: `The first rows of ${slot.label}`,
    },
    table,
  );
}
