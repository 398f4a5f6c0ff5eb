import { bare } from './table';

export type Role = 'x' | 'y' | 'z' | 'lat' | 'lon';

const ROLES = new Map<string, Role>([
  ['x', 'x'],
  ['y', 'y'],
  ['z', 'z'],
  ['lat', 'lat'],
  ['latitude', 'lat'],
  ['lon', 'lon'],
  ['lng', 'lon'],
  ['long', 'lon'],
  ['longitude', 'lon'],
]);

const IDENTIFIER =
  /^(|#|no|nr|n°|num|number|index|idx|row|key|node|ident|fid|objectid|uid|uuid|osmid|zip|postcode|unnamed: \d+)$|(^|[ _.-])(id|name|label|code|no|nr|number)$|^id[ _.-]/;

/** In lower case, without stray spaces, a comment mark in front, or a unit in brackets after it. */
export function normalName(name: string): string {
  const text = bare(name)
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .toLowerCase();
  return text.replace(/^#\s*(?=\S)|\s*[([][^()[\]]*[)\]]$/g, '').replace(/\s+/g, ' ');
}

/** The coordinate that a column's name stands for. Lat and lon may be one word of it: stop_lat. */
export function roleOf(name: string): Role | undefined {
  const normal = normalName(name);
  const words = normal.split(/[_.]/).map((word) => (word === 'long' ? undefined : ROLES.get(word)));
  return ROLES.get(normal) ?? words.find((role) => role === 'lat' || role === 'lon');
}

/** Whether a column names its rows. Such a column is never a coordinate, though it may be numeric. */
export function isIdentifier(name: string): boolean {
  return IDENTIFIER.test(normalName(name)) || /[a-z](Id|ID)$/.test(bare(name));
}

export function isKnownName(name: string): boolean {
  return (
    roleOf(name) !== undefined || /^(id|name|label|node|capacity|vx|vy)$/.test(normalName(name))
  );
}
