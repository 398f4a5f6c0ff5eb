import { inputError } from '@nnchain/spatial-index/toolkit';
import { SaxesParser } from 'saxes';

export interface Element {
  /** As written, with any prefix. */
  name: string;
  attributes: Record<string, string>;
  /** A string is text or a comment, as markup. */
  children: (Element | string)[];
  line: number;
}

const MAX_DEPTH = 200;
/** Illustrator declares entities for namespaces and styles. They may not nest, or grow past this. */
const MAX_ENTITY_TEXT = 1e8;

export const localName = ({ name }: Element): string => name.replace(/^svg:/, '');

export const elementsIn = ({ children }: Element): Element[] =>
  children.filter((child) => typeof child !== 'string');

export function parseXml(text: string): Element {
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
  parser.write(text.trimStart()).close();
  return elementsIn(document)[0];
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
