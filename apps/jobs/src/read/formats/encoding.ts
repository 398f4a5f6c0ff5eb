import type { Decoder, Host } from '../../host';
import { InputError, UsageError } from '../../messages';
import { named } from '../../names';
import { joinBytes } from '../../write/chunks';

const BLOCK = 1 << 20;
const DECLARED = /^<\?xml[^>]*encoding=["']((?:iso|windows|koi|shift|euc|gb|big)[\w-]*)["']/i;
const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

export function fromUtf8(bytes: Uint8Array): string {
  return utf8.decode(bytes);
}

/** The text in UTF-8 with no byte-order mark, and whether it had a mark or another encoding. */
export async function toUtf8(
  raw: Uint8Array,
  name: string,
  given: string | undefined,
  host: Host,
): Promise<{ bytes: Uint8Array; wasMarked: boolean }> {
  const marked = given ?? markedEncoding(raw);
  if (marked === undefined || /^utf-?8$/i.test(marked)) {
    const bytes = withoutMark(raw);
    const wasMarked = bytes.length < raw.length;
    if (isUtf8(bytes)) return { bytes, wasMarked };
    if (given ?? wasMarked)
      throw new InputError(`${name} is not valid UTF-8; set ${named('encoding')}`);
    if (!raw.includes(0))
      host.warn(`${name} is not UTF-8, so it is read as Windows-1252; see ${named('encoding')}`);
  }
  const hosted = given === undefined ? undefined : await host.decoderFor?.(given);
  const decoder = hosted ?? standardDecoder(marked ?? 'windows-1252');
  const encoder = new TextEncoder();
  const blocks: Uint8Array[] = [];
  for (let at = 0; at < raw.length; at += BLOCK) {
    blocks.push(encoder.encode(decoder.write(raw.subarray(at, at + BLOCK))));
  }
  blocks.push(encoder.encode(decoder.end()));
  return { bytes: withoutMark(joinBytes(blocks)), wasMarked: true };
}

function withoutMark(bytes: Uint8Array): Uint8Array {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

function isUtf8(bytes: Uint8Array): boolean {
  const strict = new TextDecoder('utf-8', { fatal: true });
  try {
    for (let start = 0, end; start < bytes.length; start = end) {
      // A block ends between two characters.
      for (end = start + BLOCK; (bytes[end] & 0xc0) === 0x80;) end++;
      const block = bytes.subarray(start, end);
      if (!isAscii(block)) strict.decode(block);
    }
    return true;
  } catch {
    return false;
  }
}

/** Four bytes at a time, which is much cheaper than decoding them. */
function isAscii(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const whole = bytes.length - (bytes.length % 4);
  for (let at = 0; at < whole; at += 4) if (view.getInt32(at, true) & 0x80808080) return false;
  return bytes.subarray(whole).every((byte) => byte < 0x80);
}

/** The encoding that the first bytes show, unless it is UTF-8. */
function markedEncoding(raw: Uint8Array): string | undefined {
  const start = String.fromCharCode(...raw.subarray(0, 200));
  if (start.startsWith('\xff\xfe\0\0')) return 'utf-32le';
  if (start.startsWith('\0\0\xfe\xff')) return 'utf-32be';
  if (start.startsWith('\xff\xfe')) return 'utf-16le';
  if (start.startsWith('\xfe\xff')) return 'utf-16be';
  // UTF-16 with no mark: digits and separators have a zero in every other byte.
  const head = raw.subarray(0, 4096);
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at & 1] += +(byte === 0)));
  if (zeros[1] > head.length / 8 + 4 * zeros[0]) return 'utf-16le';
  if (zeros[0] > head.length / 8 + 4 * zeros[1]) return 'utf-16be';
  return DECLARED.exec(start)?.[1];
}

function standardDecoder(encoding: string): Decoder {
  if (/^utf-32[lb]e$/.test(encoding)) return utf32Decoder(encoding.endsWith('le'));
  try {
    const decoder = new TextDecoder(encoding);
    return {
      write: (bytes) => decoder.decode(bytes, { stream: true }),
      end: () => decoder.decode(),
    };
  } catch {
    throw new UsageError(`the encoding ${encoding} is not known; see ${named('encoding')}`);
  }
}

/** TextDecoder has no UTF-32. Blocks are a multiple of four bytes long, so no character is split. */
function utf32Decoder(isLittleEndian: boolean): Decoder {
  return {
    write(bytes) {
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      let text = '';
      for (let at = 0; at + 4 <= bytes.length; at += 4) {
        const code = view.getUint32(at, isLittleEndian);
        text += String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
      }
      return text;
    },
    end: () => '',
  };
}
