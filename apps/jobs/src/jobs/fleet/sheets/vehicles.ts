import type { ProfileName } from '@nnchain/routing';
import { BadValue, parseNumber } from '../../../define/option';
import { InputError, quoted, UsageError } from '../../../messages';
import { named } from '../../../names';
import { accountOf } from '../../../read/account';
import {
  parseBreaks,
  parseEnds,
  parseSpan,
  parseWindow,
  HOUR,
  type Rest,
  type Window,
} from '../../../read/cells/times';
import { roleOf, wordsOf } from '../../../read/column-names';
import { columnsWhere, listOf } from '../../../read/columns';
import { headerOf, loadKindOf, looksLikeTime, type LoadKind } from '../../../read/order-columns';
import { mostly, sampleOf } from '../../../read/table';
import type { FleetOptions } from '../options';
import { parseSkills, type Cells } from './cells';

/** A row of the table of vehicles, or all the vehicles that the flags describe. */
export interface Van {
  name: string;
  count: number;
  capacity: number[];
  shift?: Window;
  breaks: Rest[];
  profile: ProfileName;
  /** A row of the stops, or a position. Without one, it is the common depot. */
  start?: number | [number, number];
  /** Without one, it is the start. */
  end?: number | 'open';
  skills?: string[];
  fixedCost?: number;
  maxStops?: number;
  maxDistance?: number;
  maxTravelTime?: number;
}

const PROFILES: [RegExp, ProfileName][] = [
  [/^(car|van|truck|lorry|auto|driving([- ]car)?)$/, 'car'],
  [/^(bicycle|(cargo[- ]?|e-?)?bike|cycling([- ]regular)?)$/, 'bicycle'],
  [/^(foot([- ]walking)?|on foot|walk|walking|pedestrian)$/, 'foot'],
];

export const profileNamed = (text: string): ProfileName | undefined =>
  PROFILES.find(([names]) => names.test(text.toLowerCase()))?.[1];

/** The vehicles that the flags describe. They also fill in what a table of vehicles leaves out. */
export function vanOfFlags(options: FleetOptions, kinds: LoadKind[]): Van {
  const capacity = kinds.map(() => Infinity);
  options.capacity?.forEach(({ name, amount }, at) => {
    const header = wordsOf(name ?? '').join(' ');
    const own = loadKindOf(`x ${header}`);
    const index =
      name === undefined ? at : kinds.findIndex(({ kind }) => kind === (own?.kind ?? header));
    if (index < 0 || index >= kinds.length)
      throw new UsageError(
        `${named('capacity')} does not match the loads of the stops, which are: ${kinds.map(({ unit }) => unit).join(', ')}`,
      );
    capacity[index] = inUnitOf(kinds[index], own, amount);
  });
  return {
    name: 'Vehicle',
    count: options.vehicleCount ?? Infinity,
    capacity,
    shift: options.shift,
    breaks: options.break ?? [],
    profile: options.profile ?? 'car',
  };
}

function inUnitOf(wanted: LoadKind, own: LoadKind | undefined, amount: number): number {
  return wanted.size && own?.size ? amount * (own.size / wanted.size) : amount;
}

/** Reads a table of vehicles. `findRow` gives the row of the stops that a cell names. */
export function readVans(
  cells: Cells,
  usual: Van,
  kinds: LoadKind[],
  findRow: (text: string) => number,
): { vans: Van[]; account: string } {
  const { table } = cells;
  if (!table.hasHeader || cells.rows.length === 0)
    throw new InputError(
      `${table.name} needs a header, such as Van,Capacity,Start,End, and a row for each vehicle`,
    );
  const roles = new Map<number, string>();
  const find = (role: string, test: (header: string, sample: string[]) => boolean): number => {
    const [column = -1] = columnsWhere(
      table,
      (_, at) => !roles.has(at) && test(headerOf(table, at), sampleOf(table, at)),
    );
    if (column >= 0) roles.set(column, role);
    return column;
  };
  const by = (role: string, pattern: RegExp): number =>
    find(role, (header) => pattern.test(header));
  const times = (role: string, pattern: RegExp): number =>
    find(
      role,
      (header, sample) =>
        pattern.test(header) &&
        !/depot|location|place/.test(header) &&
        mostly(sample, looksLikeTime),
    );
  const [lon, lat] = ['lon', 'lat'].map((role) =>
    find('depot', (header) => roleOf(header) === role),
  );
  const [breakFrom, breakUntil] = [
    /\b(break|lunch)\b.*\b(from|start|earliest)\b/,
    /\b(break|lunch)\b.*\b(until|to|end|latest)\b/,
  ].map((pattern) => by('break', pattern));
  const rest = by('break', /\b(breaks?|lunch|pause)\b/);
  const maxStops = by('most stops', /\bmax\w* (stops|orders|tasks|jobs)\b/);
  const maxDistance = by('longest distance', /\bmax\w* (distance|km|miles)\b|^range\b/);
  const maxTravelTime = by('longest driving time', /\bmax\w* (driving|travel)\b/);
  const hours = find(
    'hours',
    (header, sample) =>
      /\b(shift|hours|working)\b/.test(header) && mostly(sample, (cell) => /[-–—]|to/.test(cell)),
  );
  const from = times('hours', /\b(start|starts|from|begin|earliest|leaves|departure|von)\b/);
  const until = times('hours', /\b(end|ends|until|to|finish|latest|back|return|bis)\b/);
  const end = by('last depot', /\b(end|ends|finish|return)\b/);
  const start = by('depot', /\b(depot|base|home|start|starts|warehouse)\b/);
  const profile = find(
    'profile',
    (header, sample) =>
      /\b(profile|mode)\b/.test(header) ||
      (/\btype\b/.test(header) && sample.length > 0 && sample.every(profileNamed)),
  );
  const skills = by('skills', /\b(skills?|equipment|features)\b/);
  const count = by('count', /^(count|how many|number of \w+|quantity|qty|available)$/);
  const fixedCost = by('fixed cost', /\bfixed\b/);
  const ownColumns = kinds.map(({ kind, unit }) =>
    find(
      `capacity in ${unit}`,
      (header) =>
        (loadKindOf(header)?.kind ?? header.replace(/^(capacity|max) | capacity$/, '')) === kind,
    ),
  );
  const capacities = ownColumns.map((column, at) =>
    column >= 0
      ? column
      : find(
          `capacity in ${kinds[at].unit}`,
          (header) =>
            /\b(capacity|cap|max load|payload|kapazitat)\b/.test(header) &&
            (kinds[at].kind === 'load' || (loadKindOf(header)?.kind ?? 'load') === 'load'),
        ),
  );
  const name = [
    /^(name|van|vehicle|truck|driver|courier)( name)?$/,
    /\b(name|van|vehicle|truck|driver|id|plate)\b/,
  ].reduce((found, pattern) => (found >= 0 ? found : by('names', pattern)), -1);

  const vans = cells.rows.map((_, row): Van => {
    const whole = (column: number): number | undefined =>
      cells.filled(row, column, (text) => parseNumber(text, { min: 0, integer: true }));
    const ends = (first: number, second: number): Window | undefined => {
      const column = [second, first].find((each) => cells.text(row, each) !== '');
      return column === undefined
        ? undefined
        : cells.read(row, column, () => parseEnds(cells.text(row, first), cells.text(row, second)));
    };
    const distance = cells.amount(row, maxDistance);
    const breakWindow =
      cells.text(row, breakFrom) &&
      `${cells.text(row, breakFrom)}-${cells.text(row, breakUntil)} ${cells.text(row, rest).replace(/^\d+$/, '$& min')}`;
    const degrees = (text: string): number =>
      parseNumber(text.replace(',', '.'), { min: -180, max: 180 });
    const [x, y] = [lon, lat].map((column) => cells.filled(row, column, degrees));
    return {
      name: cells.text(row, name) || `Vehicle ${row + 1}`,
      count: whole(count) ?? 1,
      capacity: capacities.map((column, at) => {
        const own = column < 0 ? undefined : loadKindOf(headerOf(table, column));
        const amount = cells.amount(row, column, own ?? kinds[at]);
        return amount === undefined ? usual.capacity[at] : inUnitOf(kinds[at], own, amount);
      }),
      shift: cells.filled(row, hours, parseWindow) ?? ends(from, until) ?? usual.shift,
      breaks:
        (breakWindow
          ? cells.read(row, breakFrom, () => parseBreaks(breakWindow))
          : cells.filled(row, rest, parseBreaks)) ?? usual.breaks,
      profile: cells.filled(row, profile, parseProfile) ?? usual.profile,
      start: x !== undefined && y !== undefined ? [x, y] : cells.filled(row, start, findRow),
      end: /^(open|none|anywhere|no)$/i.test(cells.text(row, end))
        ? 'open'
        : cells.filled(row, end, (text) => (/^yes$/i.test(text) ? undefined : findRow(text))),
      skills: cells.filled(row, skills, parseSkills),
      fixedCost: cells.filled(row, fixedCost, parseSpan),
      maxStops: whole(maxStops),
      maxDistance:
        distance &&
        distance * (/\b(mi|miles)\b/.test(headerOf(table, maxDistance)) ? 1609.344 : 1000),
      maxTravelTime: cells.filled(row, maxTravelTime, (text) =>
        parseSpan(text, /\bmin/.test(headerOf(table, maxTravelTime)) ? 60 : HOUR),
      ),
    };
  });
  cells.finish();
  const unused = columnsWhere(
    table,
    (_, column) => !roles.has(column) && sampleOf(table, column).length > 0,
  );
  const parts = [...new Set(roles.values())].map(
    (role) =>
      `${role} from ${listOf(
        table,
        [...roles.keys()].filter((column) => roles.get(column) === role),
      )}`,
  );
  if (unused.length > 0) parts.push(`not used: ${listOf(table, unused)}`);
  return { vans, account: accountOf(table, parts.join(', ')) };
}

function parseProfile(text: string): ProfileName {
  const profile = profileNamed(text);
  if (profile) return profile;
  throw new BadValue(`${quoted(text)} is not car, bicycle or foot`);
}
