import type { Shipment, Stop, Task } from '@nnchain/fleet';
import { BadValue } from '../../../define/option';
import { quoted } from '../../../messages';
import {
  HOUR,
  parseEnds,
  parseSpan,
  parseWindows,
  timeParts,
  type Window,
} from '../../../read/cells/times';
import {
  DELIVERY_CELL,
  headerOf,
  PICKUP_CELL,
  type LoadKind,
  type OrderColumns,
} from '../../../read/order-columns';
import { parseSkills, type Cells } from './cells';

const PRIORITY_WORDS: [RegExp, number][] = [
  [/^(low|no|false)$/, 0],
  [/^(normal|medium|standard)$/, 1],
  [/^(high|yes|true|x)$/, 10],
  [/^(urgent|critical|highest)$/, 100],
];

/** The kinds of load in the columns. A pickup or a delivery of no kind is of the first kind that there is. */
export function loadKindsOf({
  loads,
}: OrderColumns): (LoadKind & { columns: OrderColumns['loads'] })[] {
  const kinds: ReturnType<typeof loadKindsOf> = [];
  const isBare = ({ kind, isPickup }: OrderColumns['loads'][0]): boolean =>
    kind === 'load' && isPickup;
  for (const load of [...loads.filter((each) => !isBare(each)), ...loads.filter(isBare)]) {
    const same = kinds.find(
      ({ kind, columns }) =>
        (kind === load.kind || isBare(load)) &&
        columns.every(({ isPickup }) => isPickup !== load.isPickup),
    );
    if (same) same.columns.push(load);
    else kinds.push({ kind: load.kind, unit: load.unit, size: load.size, columns: [load] });
  }
  return kinds;
}

export function windowsOf(cells: Cells, row: number, columns: OrderColumns): Window[] {
  return columns.windows.flatMap((pair) => {
    const column = pair.find((each) => cells.text(row, each) !== '');
    if (column === undefined) return [];
    cells.checkDate(row, column);
    if (pair.length === 1) return cells.read(row, column, parseWindows);
    const [starts, ends] = pair.map((each) => timeParts(cells.text(row, each)));
    // A start that is no time is its own cell's fault, and all else is laid to the end's.
    for (const start of starts) cells.read(row, pair[0], () => parseEnds(start, '47:59'));
    return cells.read(row, ends.length > 0 ? pair[1] : column, () => {
      const length = Math.max(starts.length, ends.length);
      if (length > 1 && starts.length !== ends.length)
        throw new BadValue('the windows have not as many ends as starts');
      return Array.from({ length }, (_, at) => parseEnds(starts.at(at) ?? '', ends.at(at) ?? ''));
    });
  });
}

interface Reading {
  cells: Cells;
  columns: OrderColumns;
  depots: Set<number>;
  /** The time at a stop whose row gives none. */
  service: number;
  /** Gives a window on each day that the shifts reach. */
  onShiftDays: (window: Window) => Window[];
  /** The row that a cell names. */
  findRow: (text: string) => number;
}

/** The rows as stops and shipments, whose `at` is the row. With no columns of loads, each counts as 1. */
export function readOrders(reading: Reading): { stops: Stop[]; shipments: Shipment[] } {
  const { cells, columns, depots } = reading;
  const rows = [...cells.rows.keys()].filter((row) => !depots.has(row));
  const stops = new Map(rows.map((row) => [row, readStop(reading, row)]));
  // Beside the word low, a blank is a normal priority.
  if (rows.some((row) => /^(low|normal|medium|standard)$/i.test(cells.text(row, columns.priority))))
    for (const stop of stops.values()) stop.priority ??= parsePriority('normal');
  const shipments: Shipment[] = [];
  const ends = new Set<number>();
  const received = new Map<number, number[]>();
  for (const [row, stop] of stops) {
    const [to, from] = [columns.destination, columns.origin].map((column) =>
      cells.filled(row, column, reading.findRow),
    );
    const other = to ?? from;
    if (other === undefined) continue;
    if (to !== undefined && from !== undefined && !depots.has(from) && from !== row)
      throw cells.fault(
        row,
        columns.origin,
        'a row may name where its load comes from or where it goes, but not both',
      );
    if (other === row)
      throw cells.fault(
        row,
        to === undefined ? columns.origin : columns.destination,
        'it names its own row',
      );
    const amount = stop.delivery.map((part, at) => part + stop.pickup[at]);
    const partner = stops.get(other);
    if (!partner) {
      // To the depot it is a plain pickup, and from there a plain delivery.
      if (to !== undefined)
        stops.set(row, { ...stop, pickup: amount, delivery: amount.map(() => 0) });
      continue;
    }
    const pair = (to === undefined ? [partner, stop] : [stop, partner]).map(taskOf);
    if (shipments.some((each) => each.from.at === pair[0].at && each.to.at === pair[1].at))
      continue;
    const load = amount.some((part) => part > 0) ? amount : partner.delivery;
    const skills = [...(stop.skills ?? []), ...(partner.skills ?? [])];
    shipments.push({
      from: pair[0],
      to: pair[1],
      amount: load,
      skills,
      priority: Math.max(stop.priority ?? 0, partner.priority ?? 0),
    });
    ends.add(row);
    received.set(
      other,
      load.map((part, at) => part + (received.get(other)?.[at] ?? 0)),
    );
  }
  // The row at the other end is a stop too, but only if it has a load of its own.
  for (const [row, amount] of received) {
    const { delivery, pickup } = stops.get(row) as Order;
    const own = delivery.map((part, at) => part + pickup[at]);
    if (columns.loads.length === 0 || own.every((part, at) => part === 0 || part === amount[at]))
      ends.add(row);
  }
  return { stops: [...stops.values()].filter(({ at }) => !ends.has(at)), shipments };
}

type Order = Stop & { delivery: number[]; pickup: number[] };

const taskOf = ({ at, service, windows }: Order): Task => ({ at, service, windows });

function readStop({ cells, columns, service, onShiftDays }: Reading, row: number): Order {
  const kinds = loadKindsOf(columns);
  const amounts = (isPickup: boolean): number[] =>
    kinds.length === 0
      ? [isPickup ? 0 : 1]
      : kinds.map(({ size, columns: own }) => {
          const load = own.find((each) => each.isPickup === isPickup);
          const amount = (load && cells.amount(row, load.column, load)) ?? 0;
          return size && load?.size ? amount * (load.size / size) : amount;
        });
  const [delivery, pickup] = [amounts(false), amounts(true)];
  const isPickup = cells.filled(row, columns.action, (text) => {
    if (PICKUP_CELL.test(text) || DELIVERY_CELL.test(text)) return PICKUP_CELL.test(text);
    throw new BadValue(`${quoted(text)} is not pickup or delivery`);
  });
  const header = columns.service < 0 ? '' : headerOf(cells.table, columns.service);
  const unit = /\b(s|secs?|seconds)\b/.test(header)
    ? 1
    : /\b(h|hrs|hours)\b/.test(header)
      ? HOUR
      : 60;
  return {
    at: row,
    service: cells.filled(row, columns.service, (text) => parseSpan(text, unit)) ?? service,
    windows: windowsOf(cells, row, columns).flatMap(onShiftDays),
    delivery: isPickup ? delivery.map(() => 0) : delivery,
    pickup: isPickup ? pickup.map((part, at) => part + delivery[at]) : pickup,
    skills: cells.filled(row, columns.skills, parseSkills),
    priority: cells.filled(row, columns.priority, parsePriority),
  };
}

function parsePriority(text: string): number {
  const priority = /^\d{1,6}([.,]0+)?$/.test(text)
    ? parseInt(text)
    : PRIORITY_WORDS.find(([words]) => words.test(text.toLowerCase()))?.[1];
  if (priority !== undefined) return priority;
  throw new BadValue(
    `${quoted(text)} is not a priority; use a whole number, or low, normal, high or urgent`,
  );
}
