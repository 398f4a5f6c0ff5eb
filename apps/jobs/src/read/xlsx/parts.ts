// An .xlsx workbook is a zip archive of XML parts that refer to each other (ECMA-376, parts 1 and 2).
import { SaxesParser } from 'saxes';
import { InputError } from '../../messages';
import { fromUtf8 } from '../formats/encoding';
import { refuseEntities } from '../formats/xml';

export type Attributes = Partial<Record<string, string>>;

/** Tags are given without their namespace prefix. */
export interface Visitor {
  open?(tag: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(tag: string): void;
}

export interface Relation {
  id: string;
  /** The last word of its type, such as "worksheet". */
  kind: string;
  path: string;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

export class Parts {
  private readonly byPath: Map<string, Uint8Array>;

  constructor(
    readonly name: string,
    parts: Record<string, Uint8Array>,
  ) {
    this.byPath = new Map(
      Object.entries(parts).map(([path, bytes]) => [path.toLowerCase(), bytes]),
    );
  }

  unreadable(reason: string): InputError {
    return new InputError(
      `${this.name} is not a readable .xlsx workbook (${reason}); save it as CSV`,
    );
  }

  /** With no path, there is nothing to visit. */
  visit(path: string | undefined, visitor: Visitor): void {
    if (path === undefined) return;
    const bytes = this.byPath.get(path.toLowerCase());
    if (!bytes) throw this.unreadable(`${path} is missing`);
    const text = fromUtf8(bytes);
    refuseEntities(text, this.name);
    const parser = new SaxesParser();
    parser.on('opentag', (tag) => visitor.open?.(localName(tag.name), tag.attributes));
    parser.on('closetag', (tag) => visitor.close?.(localName(tag.name)));
    parser.on('text', (words) => visitor.text?.(words));
    parser.on('cdata', (words) => visitor.text?.(words));
    parser.on('error', (error) => {
      throw this.unreadable(`${path}:${error.message}`);
    });
    parser.write(text).close();
  }

  /** The parts that the workbook refers to. */
  relations(): Relation[] {
    const found: Relation[] = [];
    this.visit('xl/_rels/workbook.xml.rels', {
      open(tag, { Id: id = '', Type: type = '', Target: target = '' }) {
        const path = target.replace(/^(\.\.)?\/|^(\.\/)?/, (start) =>
          /^(\.\.)?\/$/.test(start) ? '' : 'xl/',
        );
        if (tag === 'Relationship') found.push({ id, kind: type.replace(/.*\//, ''), path });
      },
    });
    return found;
  }
}
