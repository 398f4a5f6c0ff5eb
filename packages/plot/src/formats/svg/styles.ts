// As much of CSS as tells what is drawn, and with which pen.
import colourNames from 'color-name';
import { declarationOf, type Declaration } from './style-sheet';
import type { Element } from './xml-tree';

export type Style = Partial<Record<string, string>>;

const INHERITED = /^(--|fill|stroke|marker|color|visibility|paint-order)/;
const OWN =
  /^(display|opacity|filter|mask|clip-path|vector-effect|mix-blend-mode|transform(-origin|-box)?)$/;

export function inlineDeclarations({ attributes }: Element): Declaration[] {
  if (!('style' in attributes)) return [];
  // A semicolon in quotes or brackets, as in a data URL, ends nothing.
  const parts = attributes.style
    .replace(/\/\*.*?\*\//gs, '')
    .match(/(?:"[^"]*"|'[^']*'|\([^()]*\)|[^;])+/g);
  return (parts ?? []).flatMap((part) => {
    const colon = part.indexOf(':');
    const [value, ...marks] = part.slice(colon + 1).split(/!\s*important/i);
    const name = part.slice(0, colon).trim();
    return colon > 0 ? [declarationOf(name, value.trim(), marks.length > 0)] : [];
  });
}

/** The declaration that wins for each property, of some that are given weakest first. */
export function cascade(declarations: Declaration[]): Map<string, Declaration> {
  const winners = new Map<string, Declaration>();
  for (const each of declarations) {
    if (!each.isImportant && winners.get(each.property)?.isImportant) continue;
    winners.delete(each.property);
    winners.set(each.property, each);
  }
  return winners;
}

/** An element's style: its parent's, then its attributes, the sheet's declarations, and its own. */
export function styleOf(element: Element, parent: Style, declarations: Declaration[]): Style {
  const style: Style = {};
  for (const key in parent) if (INHERITED.test(key)) style[key] = parent[key];
  const set = (key: string, value: string): void => {
    if (!(INHERITED.test(key) || OWN.test(key)) || value === '') return;
    const inherits = value === 'inherit' || (value === 'unset' && INHERITED.test(key));
    style[key] = inherits ? parent[key] : /^(initial|unset)$/.test(value) ? undefined : value;
  };
  for (const key in element.attributes) set(key, element.attributes[key].trim());
  const winners = [...cascade([...declarations, ...inlineDeclarations(element)]).values()];
  const variables = winners.filter(({ property }) => property.startsWith('--'));
  const valueOf = (_: string, name: string, otherwise = 'unset'): string =>
    style[name] ?? otherwise.trim();
  for (const { property, value } of [...variables, ...winners])
    set(property, value.replace(/var\(\s*(--[\w-]+)\s*(?:,(.*))?\)/g, valueOf));
  return style;
}

export const isSet = (value: string | undefined): boolean =>
  value !== undefined && value !== 'none';

/** The colour of the fill or of the stroke, as #rrggbb where it is a plain one. Undefined if none shows. */
export function paintOf(style: Style, property: 'fill' | 'stroke'): string | undefined {
  let paint = style[property] ?? (property === 'fill' ? 'black' : 'none');
  if (paint.toLowerCase() === 'currentcolor') paint = style.color ?? 'black';
  if (paint.startsWith('url(')) return paint;
  paint = paint.toLowerCase();
  if (
    paint === 'none' ||
    paint === 'transparent' ||
    parseFloat(style[`${property}-opacity`] ?? '1') === 0
  )
    return undefined;
  if (/^#[\da-f]{3}$/.test(paint)) return paint.replace(/[\da-f]/g, '$&$&');
  const named = Object.hasOwn(colourNames, paint) ? colourNames[paint as 'black'] : undefined;
  const parts = /^rgba?\(/.test(paint) ? paint.match(/[\d.]+%?/g) : undefined;
  if (parts && parseFloat(parts[3]) === 0) return undefined;
  const channels =
    named ?? parts?.slice(0, 3).map((part) => parseFloat(part) * (part.endsWith('%') ? 2.55 : 1));
  return channels
    ? `#${channels.map((value) => Math.round(value).toString(16).padStart(2, '0')).join('')}`
    : paint;
}
