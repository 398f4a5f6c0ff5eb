import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { isatty } from 'node:tty';
import { gunzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { InputError, warn } from '../messages';
import type { InputOptions } from '../options';
import { describeFault } from '../system-fault';
import { refuseForeignFormat } from './foreign-formats';

/** A file's text. */
export interface Source {
  /** What messages call the file. */
  name: string;
  /** UTF-8 with no byte-order mark. It stays in bytes, as it may be too long for one string. */
  bytes: Buffer;
  /** Whether it came with a byte-order mark or in another encoding, as a spreadsheet's files do. */
  wasMarked: boolean;
}

const MAX_BYTES = 2e9;
/** For the formats that are parsed from one string. */
const MAX_TEXT_BYTES = 5e8;
const BLOCK = 1 << 24;

let stdinIsRead = false;

/** Reads a file, or standard input for `-`, through gzip and from any encoding. */
export function readSource(path: string, { encoding }: InputOptions): Source {
  const name = path === '-' ? 'standard input' : path;
  let raw = readBytes(path, name);
  if (raw[0] === 0x1f && raw[1] === 0x8b) raw = gunzip(raw, name);
  refuseForeignFormat(raw, name);
  encoding ??= detectEncoding(raw, name);
  const isPlain = /^utf-?8$/i.test(encoding);
  if (isPlain && !isUtf8(raw)) throw new InputError(`${name} is not valid UTF-8; set --encoding`);
  const hasMark = isPlain && raw.toString('hex', 0, 3) === 'efbbbf';
  let bytes = isPlain ? raw.subarray(hasMark ? 3 : 0) : transcode(raw, encoding);
  // DOS programs end a file with Ctrl-Z.
  if (bytes.at(-1) === 0x1a) bytes = bytes.subarray(0, -1);
  if (bytes.includes(0)) throw new InputError(`${name} is not a text file: it has NUL bytes`);
  if (bytes.every((byte) => byte <= 32)) throw new InputError(`${name} is empty`);
  return { name, bytes, wasMarked: hasMark || !isPlain };
}

export function textOf({ name, bytes }: Source): string {
  if (bytes.length <= MAX_TEXT_BYTES) return bytes.toString();
  throw new InputError(`${name} is past the limit of ${MAX_TEXT_BYTES / 1e6} MB; use CSV`);
}

/** The beginning of the text, for telling formats apart. */
export function headOf(source: Source): string {
  return source.bytes.toString('utf8', 0, 1 << 16).trimStart();
}

function readBytes(path: string, name: string): Buffer {
  if (path === '-') {
    if (stdinIsRead) throw new InputError('standard input can stand for only one of the files');
    stdinIsRead = true;
    if (isatty(0)) warn('reading standard input; end it with Ctrl-D');
  }
  try {
    if (path === '-') return readFileSync(0);
    if (statSync(path).size <= MAX_BYTES) return readFileSync(path);
  } catch (error) {
    throw new InputError(`cannot read ${name}: ${describeFault(error)}`);
  }
  throw new InputError(`${name} is past the limit of ${MAX_BYTES / 1e9} GB`);
}

function gunzip(raw: Buffer, name: string): Buffer {
  try {
    return gunzipSync(raw, { maxOutputLength: MAX_BYTES, chunkSize: 1 << 20 });
  } catch (error) {
    const isTooLarge = error instanceof RangeError;
    const cause = isTooLarge
      ? `it is past the limit of ${MAX_BYTES / 1e9} GB`
      : describeFault(error);
    throw new InputError(`cannot unpack ${name}: ${cause}`);
  }
}

function detectEncoding(raw: Buffer, name: string): string {
  const start = raw.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff') return 'utf-32';
  if (start.startsWith('fffe') || start.startsWith('feff')) return 'utf-16';
  // UTF-16 with no mark: digits and separators have a zero in every other byte.
  const head = raw.subarray(0, 4096);
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at & 1] += +(byte === 0)));
  if (zeros[1] > head.length / 8 + 4 * zeros[0]) return 'utf-16le';
  if (zeros[0] > head.length / 8 + 4 * zeros[1]) return 'utf-16be';
  if (isUtf8(raw) || start.startsWith('efbbbf')) return 'utf-8';
  if (!raw.includes(0)) warn(`${name} is not UTF-8, so it is read as Windows-1252; see --encoding`);
  return 'windows-1252';
}

function transcode(raw: Buffer, encoding: string): Buffer {
  const decoder = iconv.getDecoder(encoding);
  const blocks: Buffer[] = [];
  for (let at = 0; at < raw.length; at += BLOCK) {
    blocks.push(Buffer.from(decoder.write(raw.subarray(at, at + BLOCK))));
  }
  return Buffer.concat([...blocks, Buffer.from(decoder.end() ?? '')]);
}
