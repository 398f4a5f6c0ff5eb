import { inputError } from '@nnchain/spatial-index/toolkit';
import { SaxesParser } from 'saxes';

export interface Element {
  /** As written, with any prefix. */
  name: string;
  attributes: Record<string, string>;
  /** A string is text or a comment, as markup. */
  children: (Element | string)[];
  line: number;
  parent?: Element;
  /** For the root of a detached copy, the original's parent, which declares its namespaces. */
  source?: Element;
  /** The element before it in its parent. */
  previous?: Element;
  /** Its place among its parent's elements, and among those of its name, from 1. */
  position?: number;
  ofType?: number;
}

const MAX_DEPTH = 200;
/** Illustrator declares entities for namespaces and styles. They may not nest, or grow past this. */
const MAX_ENTITY_TEXT = 1e8;

export const localName = ({ name }: Element): string => name.slice(name.indexOf(':') + 1);

export const elementsIn = ({ children }: Element): Element[] =>
  children.filter((child) => typeof child !== 'string');

export function descendantsOf(element: Element, found: Element[] = []): Element[] {
  for (const child of elementsIn(element)) {
    found.push(child);
    descendantsOf(child, found);
  }
  return found;
}

/** Tells each element of a tree where it stands, for selectors. */
export function linked(parent: Element): Element {
  if (parent.children.length === 0) return parent;
  const counts = new Map<string, number>();
  elementsIn(parent).forEach((child, at, all) => {
    child.parent = parent;
    child.previous = all[at - 1];
    child.position = at + 1;
    child.ofType = (counts.get(child.name) ?? 0) + 1;
    counts.set(child.name, child.ofType);
    linked(child);
  });
  return parent;
}

/** A copy that is a tree of its own, as selectors see what a `use` draws. */
export function detached(element: Element): Element {
  const copyOf = ({ name, attributes, children, line }: Element): Element => ({
    name,
    attributes,
    children: children.map((child) => (typeof child === 'string' ? child : copyOf(child))),
    line,
  });
  return linked({ ...copyOf(element), source: element.parent });
}

/** The namespace of an element's prefix. With no prefix and no declaration, it is taken as SVG's. */
export function isInSvg(element: Element): boolean {
  const colon = element.name.indexOf(':');
  if (colon < 0 || element.name.startsWith('svg:')) return true;
  const key = `xmlns:${element.name.slice(0, colon)}`;
  let above: Element | undefined = element;
  while (above && !(key in above.attributes)) above = above.parent ?? above.source;
  return above?.attributes[key] === 'http://www.w3.org/2000/svg';
}

/** The id that an element refers to, whatever prefix XLink has. */
export function targetOf({ attributes }: Element): string | undefined {
  for (const key in attributes)
    if (key === 'href' || key.endsWith(':href')) return /^#(.*)/.exec(attributes[key])?.[1];
  return undefined;
}

/** `links` has the instructions that name style sheets in other files. */
export function parseXml(text: string): { root: Element; links: string[] } {
  const links: string[] = [];
  const parser = new SaxesParser();
  const document: Element = { name: '', attributes: {}, children: [], line: 0 };
  const open = [document];
  const add = (child: Element | string): unknown => open[open.length - 1].children.push(child);
  const refuse = (cause: string): never => {
    throw inputError('ERR_PARSE', `line ${parser.line}: ${cause}`);
  };
  parser.on('error', ({ message }) => refuse(`not valid XML: ${message.replace(/^[\d:]+ /, '')}`));
  parser.on('doctype', (doctype) => {
    const references = text.split('&').length;
    for (const [, entity, quote, value] of doctype.matchAll(
      /<!ENTITY\s+(\S+)\s+(?:(["'])(.*?)\2)?/gs,
    )) {
      if (!quote || /[&<]/.test(value) || value.length * references > MAX_ENTITY_TEXT)
        refuse(`the XML entity ${entity} is external, nested or too long, so it is not read`);
      parser.ENTITIES[entity] = value;
    }
  });
  parser.on('opentag', (tag) => {
    const element = { name: tag.name, attributes: tag.attributes, children: [], line: parser.line };
    add(element);
    if (open.push(element) > MAX_DEPTH)
      refuse(`elements nest past the limit of ${MAX_DEPTH} levels`);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', (content) => add(escapeText(content)));
  parser.on('cdata', (content) => add(`<![CDATA[${content}]]>`));
  parser.on('comment', (content) => add(`<!--${content}-->`));
  parser.on('processinginstruction', ({ target, body }) => {
    if (target === 'xml-stylesheet') links.push(`<?${target} ${body}?>`);
  });
  parser.write(text.trimStart()).close();
  return { root: linked(elementsIn(document)[0]), links };
}

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\n': '&#10;',
};

function escapeText(text: string): string {
  return text.replace(/[&<>]/g, (sign) => ENTITIES[sign]);
}

/** The text inside an element, such as a style sheet. */
export function textIn({ children }: Element): string {
  return children
    .map((child) => {
      if (typeof child !== 'string' || child.startsWith('<!--')) return '';
      if (child.startsWith('<![CDATA[')) return child.slice(9, -3);
      return child.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&');
    })
    .join('');
}

export function openTag(
  { name, attributes }: Pick<Element, 'name' | 'attributes'>,
  end = '>',
): string {
  let tag = `<${name}`;
  for (const key in attributes)
    tag += ` ${key}="${attributes[key].replace(/[&<"\n]/g, (sign) => ENTITIES[sign])}"`;
  return tag + end;
}

export function markupOf(node: Element | string): string {
  if (typeof node === 'string') return node;
  if (node.children.length === 0) return openTag(node, '/>');
  return `${openTag(node)}${node.children.map(markupOf).join('')}</${node.name}>`;
}
