import { nameColumn } from '../../../read/name-column';
import { wordsOf } from '../../../read/column-names';
import type { AnswerTable } from '../../../write/answer-table';
import type { Chunks } from '../../../write/chunks';
import { csvOfRows, extendedHeader, PhoneNumber, type Cell } from '../../../write/csv';
import type { Planned } from '../day';
import { roundsOf } from '../rounds';
import { clockOf } from '../words';

export const isPhoneColumn = (name: string): boolean =>
  /\b(\w*phone|tel|telefon|mobile|cell|puhelin)\b/.test(wordsOf(name).join(' '));

/** A row for each visit and break, vehicle by vehicle, and then one for each stop that is not served. */
export function rowsOf(planned: Planned): { header: string[]; rows: Cell[][] } {
  const { day, plan } = planned;
  const { sheet, hasClock, hasDistances } = day;
  const { rounds, missed } = roundsOf(planned);
  const rounded = (value: number): number => Number(value.toFixed(2));
  const time = (value: number): Cell => (hasClock ? clockOf(value) : rounded(value));
  const span = (value: number): number => rounded(hasClock ? value / 60 : value);
  const [clock, minutes, km] = hasClock ? [' (hh:mm)', ' (min)', ' (km)'] : ['', '', ''];
  const units = sheet
    ? day.loadUnits
    : (plan.routes.at(0)?.load.map((_, kind) => `load ${kind + 1}`) ?? []);
  const added = [
    ...[
      'vehicle',
      'visit',
      'action',
      `arrival${clock}`,
      `start${clock}`,
      `departure${clock}`,
      `waiting${minutes}`,
      `driving${minutes}`,
    ],
    ...(hasDistances ? [`distance${km}`] : []),
    ...units.map((unit) => `on board (${unit})`),
    'not served',
  ];
  const own = ({ name, row }: { name: string; row?: number }): Cell[] =>
    sheet
      ? sheet.table.columns.map((_, column) => (row === undefined ? '' : sheet.rows[row][column]))
      : [name];
  const rows = rounds.flatMap(({ name, calls }) =>
    calls.map((call, at): Cell[] => {
      const { kind, arrival, start, departure, travelTime, distance, load } = call.visit;
      const before = at > 0 ? calls[at - 1].visit : { travelTime: 0, distance: 0 };
      return [
        ...own(call),
        ...[
          name,
          call.number ?? '',
          kind,
          time(arrival),
          time(start),
          time(departure),
          span(start - arrival),
          span(travelTime - before.travelTime),
        ],
        ...(hasDistances ? [rounded((distance - before.distance) / (hasClock ? 1000 : 1))] : []),
        ...units.map((_, index) => Number(load[index].toFixed(6))),
        '',
      ];
    }),
  );
  for (const each of missed)
    rows.push([...own(each), ...added.slice(1).map(() => ''), each.unserved.reason]);
  return { header: sheet ? extendedHeader(sheet.table, added) : ['name', ...added], rows };
}

export function table(planned: Planned): AnswerTable {
  const { header, rows } = rowsOf(planned);
  const columns = header.map((name, column): [string, (row: number) => Cell] => [
    name,
    (row) => rows[row][column],
  ]);
  const source = planned.day.sheet?.table;
  const width = source?.columns.length ?? 1;
  const leading = [
    header[source ? Math.max(nameColumn(source), 0) : 0],
    ...header.slice(width, width + 4),
  ];
  return { count: rows.length, columns: Object.fromEntries(columns), leading };
}

export function csv(planned: Planned): Chunks {
  const { header, rows } = rowsOf(planned);
  const arePhones = header.map(isPhoneColumn);
  const typed = rows.map((row) =>
    row.map((cell, column) =>
      typeof cell === 'string' && (arePhones[column] || /^\+\d+ \d/.test(cell))
        ? new PhoneNumber(cell)
        : cell,
    ),
  );
  return csvOfRows(header, typed, planned.day.sheet?.table.style);
}
