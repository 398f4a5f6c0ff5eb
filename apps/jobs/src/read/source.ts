import type { Host } from '../host';
import { InputError } from '../messages';
import { fromUtf8 } from './formats/encoding';
import type { JsonFile } from './json/json-file';
import type { Sheet } from './table';

/** A file's text. */
export interface Source {
  /** What messages call the file. */
  name: string;
  /** UTF-8 with no byte-order mark. It stays in bytes, as it may be too long for one string. */
  bytes: Uint8Array;
  /** Whether it came with a byte-order mark or in another encoding, as a spreadsheet's files do. */
  wasMarked: boolean;
  warn: Host['warn'];
  /** For a workbook, which has no text. */
  sheet?: Sheet;
  /** For GPX and KML, as GeoJSON. */
  json?: JsonFile;
}

/** For the formats that are parsed from one string. */
const MAX_TEXT_BYTES = 5e8;

export function textOf({ name, bytes }: Source): string {
  if (bytes.length <= MAX_TEXT_BYTES) return fromUtf8(bytes);
  throw new InputError(`${name} is past the limit of ${MAX_TEXT_BYTES / 1e6} MB; use CSV`);
}

/** The beginning of the text, for telling formats apart. */
export function headOf(source: Source): string {
  return fromUtf8(source.bytes.subarray(0, 1 << 16)).trimStart();
}
