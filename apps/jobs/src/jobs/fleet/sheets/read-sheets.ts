import type { Vehicle } from '@nnchain/fleet';
import type { ReadHost } from '../../../define/job';
import { BadValue } from '../../../define/option';
import type { InputFile } from '../../../host';
import { InputError, quoted } from '../../../messages';
import { named } from '../../../names';
import { accountOf } from '../../../read/account';
import type { Window } from '../../../read/cells/times';
import { roleOf } from '../../../read/column-names';
import { listOf } from '../../../read/columns';
import { findLabel } from '../../../read/find-label';
import { accountOfNames, chooseNames, nameColumn } from '../../../read/name-column';
import { findOrderColumns, headerOf, type OrderColumns } from '../../../read/order-columns';
import { pointsOf, readTable, type PointFile } from '../../../read/points/points';
import type { Table } from '../../../read/table';
import { stopsOf } from '../../route/stops';
import type { Day } from '../day';
import type { FleetOptions } from '../options';
import { measureStreets, readProfiles } from '../street-travel';
import { clockOf } from '../words';
import { Cells } from './cells';
import { loadKindsOf, readOrders, windowsOf } from './orders';
import { matrixTravel, SPEEDS, straightLines } from './sheet-travel';
import { breaksIn, onDaysOf, usualStart } from './shifts';
import { readVans, vanOfFlags, type Van } from './vehicles';

export type SheetFiles = Partial<Record<'network' | 'vehicles' | 'matrix', InputFile>>;

/** A spreadsheet of stops, with its vehicles and its driving times. Each row is a location. */
export async function readSheets(
  table: Table,
  files: SheetFiles,
  options: FleetOptions,
  host: ReadHost,
): Promise<Day> {
  const placed = files.matrix
    ? pointsIfAny(table, options)
    : files.network
      ? undefined
      : pointsOf(table, options, { arePlaces: true });
  const known =
    files.network && (await readProfiles(files.network, [options.profile ?? 'car'], options, host));
  const firstStreets = known?.values().next().value;
  const places = firstStreets ? stopsOf(table, firstStreets, options) : placed;
  const cells = new Cells(table, options);
  if (cells.rows.length === 0) throw new InputError(`${table.name} has no rows`);
  const naming = nameColumn(table);
  const columns = findOrderColumns(table, options, [
    ...(places?.columns ?? []),
    ...(options.nameColumn ? [naming] : []),
  ]);
  const ruled = new Set([
    ...columns.loads.map(({ column }) => column),
    ...columns.windows.flat(),
    columns.service,
    columns.priority,
    columns.action,
  ]);
  const names = cells.rows.map(
    (_, row) => cells.text(row, ruled.has(naming) ? -1 : naming) || `#${row + 1}`,
  );
  const findRow = (text: string): number =>
    findLabel({ name: table.name, count: names.length, table }, names, text);
  const findInCell = (text: string): number => {
    try {
      return findRow(text);
    } catch (error) {
      throw error instanceof InputError ? new BadValue(error.message) : error;
    }
  };

  const loads = loadKindsOf(columns);
  const kinds = loads.length > 0 ? loads : [{ kind: 'load', unit: 'stops' }];
  const usual = vanOfFlags(options, kinds);
  const { encoding, decimal } = options;
  const fleet =
    files.vehicles &&
    readVans(
      new Cells(await readTable(files.vehicles, { encoding }, host), { decimal }),
      usual,
      kinds,
      findInCell,
    );
  const vans = fleet?.vans ?? [usual];
  kinds.forEach(({ unit }, at) => {
    const unlimited = vans.filter(({ capacity }) => capacity[at] === Infinity);
    if (loads.length === 0 || unlimited.length === 0) return;
    const who =
      unlimited.length === vans.length
        ? 'no vehicle has a capacity'
        : `${quoted(unlimited[0].name)}${unlimited.length > 1 ? ` and ${unlimited.length - 1} more have` : ' has'} no capacity`;
    host.warn(`${who} for ${unit}, so there is no limit on it; set ${named('capacity')}`);
  });

  const ownDepots: number[] = [];
  const depot = options.depot === undefined ? 0 : findRow(options.depot);
  const ends = vans.map(({ name, start = depot, end }) => {
    if (typeof start !== 'number') ownDepots.push(...start);
    const first = typeof start === 'number' ? start : names.push(`Start of ${name}`) - 1;
    return { start: first, end: end === 'open' ? undefined : (end ?? first) };
  });
  const depots = new Set([
    ...ends.flatMap(({ start, end }) => [start, end ?? start]),
    ...(options.depot === undefined ? [] : [depot]),
  ]);
  const start = usualStart(
    cells.rows.flatMap((_, row) => (depots.has(row) ? [] : windowsOf(cells, row, columns))),
  );
  // A depot's hours, from its first opening to its last closing, are the shift of a vehicle that has none.
  const hoursOf = (row: number): Window | undefined => {
    const times = row < cells.rows.length ? windowsOf(cells, row, columns).flat() : [];
    return times.length > 0 ? [Math.min(...times), Math.max(...times)] : undefined;
  };
  const shifts = vans.map(
    ({ shift }, at): Window => shift ?? hoursOf(ends[at].start) ?? [start, Infinity],
  );
  for (const row of depots) {
    const [opens, closes] = hoursOf(row) ?? [0, Infinity];
    const van = vans.find(
      (_, at) =>
        (ends[at].start === row && shifts[at][0] < opens) ||
        (ends[at].end === row && shifts[at][1] > closes),
    );
    if (van)
      host.warn(
        `${cells.place(row)}: the shift of ${quoted(van.name)} goes beyond this depot's hours, and only the shift is kept`,
      );
  }
  warnOfSeveralDays(cells, depots, host);
  const orders = readOrders({
    cells,
    columns,
    depots,
    service: options.service ?? 0,
    onShiftDays: onDaysOf(shifts),
    findRow: findInCell,
  });
  cells.finish();
  if (
    options.depot === undefined &&
    !fleet?.vans.some((van) => van.start !== undefined) &&
    columns.loads.some(({ column }) => /[1-9]/.test(cells.text(0, column)))
  )
    host.warn(
      `${cells.place(0)}: the first row is taken as the depot, but it has a load; name the depot with ${named('depot')}`,
    );

  const isLonLat = firstStreets
    ? firstStreets.roads.metric === 'haversine'
    : placed?.isLonLat === true;
  const points = places && {
    coords: Float64Array.from([...places.points.coords, ...ownDepots]),
    dimension: 2,
    count: names.length,
  };
  const map = points && { points, isLonLat, crs: firstStreets?.crs ?? placed?.crs };
  if (places && places.points.dimension !== 2)
    throw new InputError(
      `${table.name}: a stop has two coordinates; choose them with ${named('columns')}`,
    );
  const speeds = vans.map(({ profile }) => options.speed ?? SPEEDS[profile]);
  const streets =
    files.network &&
    (await readProfiles(
      files.network,
      vans.map(({ profile }) => profile),
      options,
      host,
      known,
    ));
  const depotsOf = (profile: string): [number, string][] =>
    ends.flatMap(({ start, end = start }, at) =>
      vans[at].profile === profile
        ? [start, end].map((row): [number, string] => [
            row,
            `the depot ${JSON.stringify(names[row])}`,
          ])
        : [],
    );
  const measured = streets && points && measureStreets(streets, points, depotsOf, options, host);
  const travel = files.matrix
    ? await matrixTravel(files.matrix, names, options, host)
    : measured || !map
      ? undefined
      : straightLines(map, speeds);

  const vehicles = vans.map((van: Van, at): Vehicle => {
    const { count, capacity, skills, fixedCost, maxStops, maxDistance, maxTravelTime } = van;
    return {
      ...{ count, capacity, skills, fixedCost, maxStops, maxDistance, maxTravelTime, ...ends[at] },
      shift: shifts[at],
      breaks: breaksIn(shifts[at], van.breaks),
      profile: streets && van.profile,
      speedFactor: streets || files.matrix ? undefined : speeds[at],
    };
  });
  const labelOf = ({ at }: { at: number }): { name: string; row: number } => ({
    name: names[at],
    row: at,
  });
  const hidden = new Set([...(places?.columns ?? []), naming, ...columns.windows.flat()]);
  const hours = vans.some((van, at) => !van.shift && shifts[at][1] === Infinity)
    ? `; with no shift, vehicles leave from ${clockOf(start)} on`
    : '';
  return {
    name: table.name,
    problem: { ...(travel?.problem ?? { profiles: measured?.profiles }), ...orders, vehicles },
    labels: {
      stop: orders.stops.map(labelOf),
      pickup: orders.shipments.map(({ from }) => labelOf(from)),
      delivery: orders.shipments.map(({ to }) => labelOf(to)),
    },
    vehicleNames: vans.map(({ name }) => name),
    placeNames: names,
    loadUnits: loads.map(({ unit }) => unit),
    hasClock: true,
    hasDistances: !files.matrix,
    map,
    streets,
    offRoad: measured?.offRoad,
    sheet: {
      table,
      rows: cells.rows,
      shownColumns: [...table.columns.keys()].filter((column) => !hidden.has(column)),
    },
    accounts: [
      (places?.account ?? accountOf(table, `no coordinates${accountOfNames(table)}`)) +
        accountOfColumns(table, columns),
      ...(fleet ? [fleet.account] : []),
      `${depots.size > 1 ? 'Depots' : 'Depot'}: ${[...depots].map((row) => names[row]).join(', ')}${hours}`,
      ...(travel ? [travel.account] : []),
    ],
  };
}

/** A plan is for one day, but an export may hold the orders of a week. */
function warnOfSeveralDays(cells: Cells, depots: Set<number>, host: ReadHost): void {
  const { table } = cells;
  for (const column of table.columns.keys()) {
    if (!/^((delivery|due|visit|planned) )?(date|day|weekday)$/.test(headerOf(table, column)))
      continue;
    const days = new Set(
      cells.rows.map((_, row) => (depots.has(row) ? '' : cells.text(row, column))),
    );
    days.delete('');
    if (days.size > 1)
      host.warn(
        `${table.name}: ${listOf(table, [column])} has ${days.size} different days, but all rows are planned for one day`,
      );
  }
}

/** With a matrix, coordinates serve only to draw. */
function pointsIfAny(table: Table, options: FleetOptions): PointFile | undefined {
  chooseNames([table], options);
  const hasCoordinates =
    options.columns ?? table.position ?? table.columns.find((name) => roleOf(name) !== undefined);
  return hasCoordinates ? pointsOf(table, options, { arePlaces: true }) : undefined;
}

function accountOfColumns(table: Table, columns: OrderColumns): string {
  const loads = (isPickup: boolean): number[] =>
    columns.loads.filter((load) => load.isPickup === isPickup).map(({ column }) => column);
  const roles = {
    loads: loads(false),
    pickups: loads(true),
    'pickup or delivery': [columns.action],
    windows: columns.windows.flat(),
    'time at the stop': [columns.service],
    skills: [columns.skills],
    'priority (higher comes first)': [columns.priority],
    'where a load goes': [columns.destination],
    'where a load comes': [columns.origin],
  };
  return Object.entries(roles)
    .map(([role, list]) => [role, list.filter((column) => column >= 0)] as const)
    .map(([role, list]) => (list.length > 0 ? `, ${role} from ${listOf(table, list)}` : ''))
    .join('');
}
