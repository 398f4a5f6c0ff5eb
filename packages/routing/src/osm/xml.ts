// OSM XML, with what JOSM and Overpass add to it.
import { inputError } from '@nnchain/spatial-index/toolkit';
import { SaxesParser } from 'saxes';
import type { Tags } from '../network/tags';
import type { Member, Scan, Visitor } from './elements';

type Attributes = Partial<Record<string, string>>;

const CHUNK_BYTES = 2 ** 20;

export function scanXml(bytes: Uint8Array): Scan {
  const encoding = encodingOf(bytes);
  if (!/^\s*</.test(new TextDecoder(encoding).decode(bytes.subarray(0, 1024)))) {
    throw inputError('ERR_PARSE', 'this is neither OSM XML nor an .osm.pbf file');
  }
  return (visitor) => {
    const parser = parserFor(visitor);
    const decoder = new TextDecoder(encoding);
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      const text = decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: true });
      parser.write(at === 0 ? text.replace(/^\s+(?=<\?xml)/, '') : text);
    }
    parser.on('error', () => {
      throw inputError('ERR_PARSE', `line ${parser.line}: the file is cut off before </osm>`);
    });
    parser.close();
  };
}

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] >= 0xfe) return bytes[0] === 0xff ? 'utf-16le' : 'utf-16be';
  const start = new TextDecoder().decode(bytes.subarray(0, 200));
  return /encoding=["'](iso-8859-1|latin1|windows-1252)["']/i.test(start)
    ? 'windows-1252'
    : 'utf-8';
}

function parserFor(visitor: Visitor): SaxesParser {
  const parser = new SaxesParser();
  const fault = (cause: string): Error => inputError('ERR_PARSE', `line ${parser.line}: ${cause}`);
  const number = (attributes: Attributes, key: string): number => {
    const value = attributes[key] ? Number(attributes[key]) : NaN;
    if (Number.isFinite(value)) return value;
    throw fault(`the attribute ${key} is missing, or is not a number`);
  };
  const place = (attributes: Attributes, idKey: string, tags?: Tags): void => {
    if (attributes.lat === undefined && attributes.lon === undefined) return;
    visitor.node?.(
      number(attributes, idKey),
      number(attributes, 'lon'),
      number(attributes, 'lat'),
      tags,
    );
  };
  let depth = 0;
  let tags: Tags = new Map();
  let nodes: number[] = [];
  let members: Member[] = [];
  let text = '';
  let last = { element: '', version: '' };

  parser.on('error', (error) => {
    throw fault(`the XML is malformed: ${error.message.replace(/^\d+:\d+: /, '')}`);
  });
  parser.on('text', (content) => (text = content));
  parser.on('opentag', ({ name, attributes }: { name: string; attributes: Attributes }) => {
    depth++;
    if (depth === 1 && name !== 'osm') throw fault(`the root is <${name.slice(0, 40)}>, not <osm>`);
    if (depth === 2) [tags, nodes, members] = [new Map<string, string>(), [], []];
    if (depth !== 3) return;
    if (name === 'tag') tags.set(attributes.k ?? '', attributes.v ?? '');
    if (name === 'member') {
      const { type = '', role = '' } = attributes;
      members.push({ type, role, id: number(attributes, 'ref') });
    }
    if (name !== 'nd') return;
    nodes.push(number(attributes, 'ref'));
    // Overpass's "out geom" puts positions here.
    place(attributes, 'ref');
  });
  parser.on('closetag', ({ name, attributes }: { name: string; attributes: Attributes }) => {
    if (depth-- !== 2) return;
    if (attributes.version !== undefined) {
      // A history file lists the versions of an element one after another.
      const element = `${name} ${attributes.id ?? ''}`;
      if (element === last.element && attributes.version !== last.version) {
        const advice = 'keep one moment of it, as with osmium time-filter';
        throw inputError(
          'ERR_UNSUPPORTED',
          `line ${parser.line}: this is a history file, with several versions of ${element}; ${advice}`,
        );
      }
      last = { element, version: attributes.version };
    }
    if (attributes.action === 'delete' || attributes.visible === 'false') return;
    if (name === 'node') place(attributes, 'id', tags);
    if (name === 'way') visitor.way?.(number(attributes, 'id'), nodes, tags);
    if (name === 'relation') visitor.relation?.(members, tags, Number(attributes.id));
    if (name === 'remark' && text.includes('error')) {
      throw fault(`the download is incomplete: ${JSON.stringify(text.trim().slice(0, 200))}`);
    }
  });
  return parser;
}
