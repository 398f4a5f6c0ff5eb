import type { Host, InputFile } from '../host';
import { InputError } from '../messages';
import { fromUtf8, toUtf8 } from './formats/encoding';
import { refuseForeignFormat } from './formats/foreign-formats';
import { gunzip, isGzip } from './formats/gzip';
import { looksLikeXml, readXml } from './formats/xml';
import { isZip, unzip } from './formats/zip';
import type { InputOptions } from './options';
import type { Source } from './source';

const LINE_FEED = 10;
const MAX_BYTES = 2e9;

/** Reads a file of any of the formats that hold tables or GeoJSON, or else its text. */
export async function readSource(
  file: InputFile,
  options: InputOptions,
  host: Host,
): Promise<Source> {
  const { name } = file;
  const raw = await unpacked(file);
  const parts = (isZip(raw) ? await unzip(raw, name, /\.(xml|rels|kml)$/i) : undefined) ?? {};
  if ('xl/workbook.xml' in parts) {
    const { readWorkbook } = await import('./xlsx/workbook');
    const sheet = readWorkbook(parts, name, options, host);
    return { name, bytes: new Uint8Array(), wasMarked: true, warn: host.warn, sheet };
  }
  const kml = Object.keys(parts).find((part) => /\.kml$/i.test(part));
  const source = await readPlainText(
    { name, bytes: kml === undefined ? raw : parts[kml] },
    options,
    host,
  );
  return looksLikeXml(source) ? { ...source, json: await readXml(source) } : source;
}

/** A file's bytes, through gzip if it is packed so. */
export async function unpacked({ name, bytes }: InputFile): Promise<Uint8Array> {
  return isGzip(bytes) ? gunzip(bytes, name, MAX_BYTES) : bytes;
}

/** The text of a file in any encoding. A binary format is refused by its name. */
export async function readPlainText(
  { name, bytes: raw }: InputFile,
  { encoding }: InputOptions,
  host: Host,
): Promise<Source> {
  refuseForeignFormat(raw, name);
  const text = await toUtf8(raw, name, encoding, host);
  let { bytes } = text;
  // DOS programs end a file with Ctrl-Z.
  if (bytes.at(-1) === 0x1a) bytes = bytes.subarray(0, -1);
  const nul = bytes.indexOf(0);
  if (nul >= 0) {
    const line = bytes.subarray(0, nul).reduce((count, byte) => count + +(byte === LINE_FEED), 1);
    throw new InputError(
      `${name}, line ${line} has a NUL byte, so it is damaged or is not a text file`,
    );
  }
  bytes = withoutFence(bytes);
  if (bytes.every((byte) => byte <= 32)) throw new InputError(`${name} is empty`);
  return { name, bytes, wasMarked: text.wasMarked, warn: host.warn };
}

/** Without the lines of backticks around text that was copied from Markdown. Line numbers stay as they were. */
function withoutFence(bytes: Uint8Array): Uint8Array {
  const opening = /^```[\w-]*/.exec(fromUtf8(bytes.subarray(0, 40)));
  const closing = /```\s*$/.exec(fromUtf8(bytes.subarray(-40)));
  return opening
    ? bytes.subarray(opening[0].length, bytes.length - (closing?.[0].length ?? 0))
    : bytes;
}
