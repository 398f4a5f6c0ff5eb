import { checkChoice, checkOptions, inputError } from '@nnchain/spatial-index/toolkit';
import { checkDrawing, type Drawing, type DrawingFormat } from '../drawing';
import type { Format, ReadSettings } from './format';
import { geojson, readGeoJson } from './geojson';
import { svg } from './svg';

const FORMATS: Record<DrawingFormat, Format> = { svg, geojson };
const NAMES = Object.keys(FORMATS) as DrawingFormat[];

/** A drawing is held as a tree, which takes some fifty times its size. */
const MAX_BYTES = 6e7;

export interface ReadOptions extends ReadSettings {
  /** Default: it is told from the content. */
  format?: DrawingFormat;
}

/** Reads a drawing from a file's text or bytes, or from a GeoJSON object. */
export function readDrawing(
  content: string | Uint8Array | ArrayBuffer | object,
  options: ReadOptions = {},
): Drawing {
  checkOptions(options, ['format', 'skipInvalid']);
  const file = content instanceof ArrayBuffer ? new Uint8Array(content) : content;
  if (typeof file !== 'string' && !ArrayBuffer.isView(file)) return readGeoJson(file, options);
  if ((typeof file === 'string' ? file.length : file.byteLength) > MAX_BYTES)
    throw inputError(
      'ERR_TOO_LARGE',
      `it is past the limit of ${MAX_BYTES / 1e6} MB for a drawing`,
    );
  const text = typeof file === 'string' ? file.replace(/^\ufeff/, '') : decode(file as Uint8Array);
  const head = text.slice(0, 1 << 16).trimStart();
  const format = options.format ?? NAMES.find((name) => FORMATS[name].opens(head));
  if (format === undefined) throw inputError('ERR_UNSUPPORTED', 'it is neither SVG nor GeoJSON');
  return FORMATS[checkChoice(format, 'format', NAMES)].read(text, options);
}

/** The text of a file that holds the drawing. */
export function writeDrawing(drawing: Drawing, format: DrawingFormat = drawing.format): string {
  return [...FORMATS[checkChoice(format, 'format', NAMES)].write(checkDrawing(drawing))].join('');
}

/** UTF-16 has a byte order mark, and what is not valid UTF-8 is taken as Windows-1252. */
function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
