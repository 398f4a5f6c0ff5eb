// The rules of a drawing's style sheets, and the elements that they select.
import { compile, type Options } from 'css-select';
import { parse as parseSelectors, SelectorType, type Selector } from 'css-what';
import type { Container } from 'postcss';
import parseCss from 'postcss/lib/parse';
import { localName, textIn, type Element } from './xml-tree';

export interface Declaration {
  property: string;
  value: string;
  isImportant: boolean;
}

interface Rule {
  matches: (element: Element) => boolean;
  layer: number;
  specificity: number;
  position: number;
  declarations: Declaration[];
}

type Node = Element | string;

const isTag = (node: Node): node is Element => typeof node !== 'string';
const attributeOf = ({ attributes }: Element, name: string): string | undefined => attributes[name];
const classesOf = (element: Element): string[] => attributeOf(element, 'class')?.split(/\s+/) ?? [];

const SELECTING: Options<Node, Element> = {
  xmlMode: true,
  relativeSelector: false,
  adapter: {
    isTag,
    getAttributeValue: attributeOf,
    hasAttrib: (element, name) => name in element.attributes,
    getChildren: (node) => (isTag(node) ? node.children : []),
    getName: localName,
    getParent: (element) => element.parent ?? null,
    getSiblings: (node) => (isTag(node) ? node.parent?.children : undefined) ?? [node],
    prevElementSibling: (node) => (isTag(node) ? node.previous : undefined) ?? null,
    getText: (node) => (isTag(node) ? textIn(node) : node),
    removeSubsets: (nodes) => nodes,
  },
};

/** Whether a media query holds for a page on a light screen, or undefined if that depends on more. */
function holds(media: string): boolean | undefined {
  const queries = media.toLowerCase().split(',');
  const some = (pattern: RegExp): boolean => queries.some((query) => pattern.test(query.trim()));
  if (some(/^((only )?(all|screen)|not print|(screen and )?\(prefers-color-scheme: ?light\))?$/))
    return true;
  return some(/^(?!print|.*scheme: ?dark)/) ? undefined : false;
}

export class StyleSheet {
  /** What could not be followed, such as a query of the window's width. */
  readonly unread = new Set<string>();
  /** Whether some of the rules are in another file. */
  hasImports = false;
  /** Each rule is filed under one id, class or name that it needs, so few are tried on an element. */
  private readonly rules = new Map<string, Rule[]>();
  private readonly layers: string[] = [];
  private count = 0;

  get isEmpty(): boolean {
    return this.count === 0;
  }

  add(css: string, media = ''): void {
    if (!this.applies(media)) return;
    // Browsers close what is left open at the end.
    for (const ending of ['', '}', '}}']) {
      let root;
      try {
        root = parseCss(css.replace(/<!--|-->/g, '') + ending, { map: false });
      } catch {
        continue;
      }
      this.addRules(root as Container, Infinity);
      return;
    }
    // They also go on after a rule that is not valid.
    const blocks = css.split(/(?<=\})/);
    if (blocks.length > 1 && !css.includes('@')) for (const block of blocks) this.add(block);
    else this.unread.add('CSS that is not valid');
  }

  /** The declarations that apply to an element, weakest first. */
  declarationsFor(element: Element): Declaration[] {
    if (this.isEmpty) return [];
    const keys = keysOf(element);
    for (let above = element.parent; above; above = above.parent)
      for (const key of keysOf(above)) keys.push(`${key} `);
    const rules: Rule[] = [];
    for (const key of new Set(['', ...keys]))
      for (const rule of this.rules.get(key) ?? []) if (rule.matches(element)) rules.push(rule);
    return rules
      .sort((a, b) => a.layer - b.layer || a.specificity - b.specificity || a.position - b.position)
      .flatMap(({ declarations }) => declarations);
  }

  private applies(media: string): boolean {
    if (holds(media) === undefined) this.unread.add(`@media ${media}`);
    return holds(media) === true;
  }

  private addRules({ nodes = [] }: Container, layer: number): void {
    for (const node of nodes) {
      if (node.type === 'rule') {
        const declarations = node.nodes
          .filter((child) => child.type === 'decl')
          .map(({ prop, value, important }) => declarationOf(prop, value, important));
        if (node.nodes.some(({ type }) => type.endsWith('rule'))) this.unread.add('nested rules');
        for (const selector of node.selectors) this.addRule(selector, declarations, layer);
      }
      if (node.type !== 'atrule') continue;
      const { name, params } = node;
      if (name === 'import') this.hasImports ||= !/font/i.test(params);
      else if (name === 'layer') {
        this.layers.push(...params.split(/\s*,\s*/));
        this.addRules(node, this.layers.indexOf(params));
      } else if (name === 'supports' ? !params.startsWith('not') : name === 'media')
        if (name === 'supports' || this.applies(params)) this.addRules(node, layer);
    }
  }

  private addRule(text: string, declarations: Declaration[], layer: number): void {
    // These select nothing in a still picture.
    if (/::|:(focus|target|before|after)/.test(text)) return;
    try {
      const [selector] = parseSelectors(text);
      const [key, specificity] = [keyOf(selector), specificityOf(selector)];
      const matches = compile<Node, Element>([selector.map(byPosition)], {
        ...SELECTING,
        pseudos: POSITIONS,
      });
      const rules = this.rules.get(key) ?? [];
      rules.push({ matches, layer, specificity, position: this.count++, declarations });
      this.rules.set(key, rules);
    } catch {
      this.unread.add(`the selector ${text.slice(0, 40)}`);
    }
  }
}

export function declarationOf(name: string, value: string, isImportant = false): Declaration {
  return { property: name.startsWith('--') ? name : name.toLowerCase(), value, isImportant };
}

function keysOf(element: Element): string[] {
  const classes = classesOf(element).map((name) => `.${name}`);
  const place = `:${element.position ?? 1}`;
  return [localName(element), `#${attributeOf(element, 'id') ?? ''}`, place, ...classes];
}

/** The rarest thing that a selector needs of an element or, with a space after it, of an ancestor. */
function keyOf(selector: Selector[]): string {
  let [name, suffix] = ['', ''];
  for (const part of [...selector].reverse()) {
    if (part.type === SelectorType.Descendant || part.type === SelectorType.Child) suffix = ' ';
    else if (part.type === SelectorType.Adjacent || part.type === SelectorType.Sibling) break;
    else if (part.type === SelectorType.Tag && suffix === '') name = part.name;
    else if (part.type === SelectorType.Pseudo && part.name === 'nth-child') {
      if (typeof part.data === 'string' && /^\d+$/.test(part.data))
        return `:${+part.data}${suffix}`;
    } else if (part.type === SelectorType.Attribute && part.ignoreCase === 'quirks')
      return (part.name === 'id' ? '#' : '.') + part.value + suffix;
  }
  return name;
}

function specificityOf(selector: Selector[]): number {
  let sum = 0;
  for (const part of selector) {
    if (part.type === SelectorType.Tag) sum += 1;
    else if (part.type === SelectorType.Attribute)
      sum += part.name === 'id' && part.ignoreCase === 'quirks' ? 1e6 : 1e3;
    else if (part.type === SelectorType.Pseudo && part.name !== 'where')
      sum += Array.isArray(part.data) ? Math.max(...part.data.map(specificityOf)) : 1e3;
  }
  return sum;
}

const FORMULA = /^(?:([+-]?\d*)n)?([+-]?\d+)?$/;

/** The library counts an element's siblings for each test, so these use the counts that the tree has. */
const POSITIONS = {
  'at-child': (element: Element, formula?: string | null) => isNth(element.position, formula),
  'at-of-type': (element: Element, formula?: string | null) => isNth(element.ofType, formula),
};

function byPosition(part: Selector): Selector {
  if (part.type !== SelectorType.Pseudo || typeof part.data !== 'string') return part;
  const data = part.data.replace(/\s/g, '').replace('even', '2n').replace('odd', '2n+1');
  if (!/^nth-(child|of-type)$/.test(part.name) || !FORMULA.test(data)) return part;
  return { ...part, name: part.name.replace('nth', 'at'), data };
}

function isNth(position = 1, formula?: string | null): boolean {
  const [, factor = '0', offset = '0'] = (FORMULA.exec(formula ?? '') ?? []) as Partial<string[]>;
  const step = Number(/\d/.test(factor) ? factor : `${factor}1`);
  const rest = position - Number(offset);
  return step === 0 ? rest === 0 : rest % step === 0 && rest / step >= 0;
}
