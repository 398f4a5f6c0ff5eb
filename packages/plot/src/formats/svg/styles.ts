// As much of CSS as tells what is drawn, and with which pen.
import colourNames from 'color-name';
import { localName, type Element } from './xml-tree';

export type Style = Partial<Record<string, string>>;

const INHERITED = /^(fill|stroke|marker|color|visibility|paint-order)/;
const OWN = /^(display|opacity|filter|mask|clip-path|vector-effect|mix-blend-mode|transform)$/;

interface Rule {
  /** The selector's parts from right to left, such as `g.a`, and `>` between a child and its parent. */
  steps: string[];
  specificity: number;
  declarations: string;
}

export class StyleSheet {
  /** Whether it has rules that are not followed, such as attribute selectors or @media. */
  hasUnread = false;
  private readonly rules: Rule[] = [];

  constructor(css: string) {
    const plain = css
      .replace(/\/\*.*?\*\//gs, '')
      .replace(/@font-face\s*\{[^}]*\}|@(import|charset)[^;]*;/g, '');
    const known = plain.replace(/@[^{]*\{([^{}]*\{[^}]*\})*[^{}]*\}/g, '');
    this.hasUnread = known !== plain;
    for (const block of known.split('}')) {
      const [selectors, declarations] = block.split('{') as [string, string?];
      if (declarations === undefined) continue;
      for (const selector of selectors.split(',')) {
        const steps = selector.replaceAll('>', ' > ').trim().split(/\s+/).reverse();
        const count = (pattern: RegExp): number => selector.match(pattern)?.length ?? 0;
        const specificity = 1e4 * count(/#/g) + 100 * count(/\./g) + count(/(^|[\s>])[a-z]/gi);
        if (/[[:+~]/.test(selector)) this.hasUnread = true;
        else this.rules.push({ steps, specificity, declarations: declarations.trim() });
      }
    }
    this.rules.sort((a, b) => a.specificity - b.specificity);
  }

  /** The declarations that apply to the last element of a line of ancestors, weakest first. */
  declarationsFor(lineage: Element[]): string {
    return this.rules
      .filter(({ steps }) => matches(steps, 0, lineage, lineage.length - 1))
      .map(({ declarations }) => declarations.replace(/;?$/, ';'))
      .join('');
  }
}

function matches(steps: string[], step: number, lineage: Element[], at: number): boolean {
  if (at < 0 || !isNamedBy(steps[step], lineage[at])) return false;
  if (step + 1 === steps.length) return true;
  if (steps[step + 1] === '>')
    return step + 2 < steps.length && matches(steps, step + 2, lineage, at - 1);
  return lineage.some((_, above) => above < at && matches(steps, step + 1, lineage, above));
}

function isNamedBy(compound: string, element: Element): boolean {
  const { id, class: classes = '' } = element.attributes as Style;
  return compound.split(/(?=[.#])/).every((part) => {
    if (part.startsWith('#')) return part.slice(1) === id;
    if (part.startsWith('.')) return classes.split(/\s+/).includes(part.slice(1));
    return part === '*' || part === localName(element);
  });
}

/** An element's style: its parent's, then its attributes, the sheet's declarations, and its own. */
export function styleOf(element: Element, parent: Style, declarations: string): Style {
  const style: Style = {};
  for (const key in parent) if (INHERITED.test(key)) style[key] = parent[key];
  const set = (key: string, value: string): void => {
    if ((INHERITED.test(key) || OWN.test(key)) && value !== '')
      style[key] = value === 'inherit' ? parent[key] : value;
  };
  for (const key in element.attributes) set(key, element.attributes[key].trim());
  const all = `${declarations};${(element.attributes as Style).style ?? ''}`.split(';');
  for (const each of [...all, ...all.filter((text) => text.includes('!important'))]) {
    const colon = each.indexOf(':');
    if (colon > 0)
      set(
        each.slice(0, colon).trim(),
        each
          .slice(colon + 1)
          .replace('!important', '')
          .trim(),
      );
  }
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
