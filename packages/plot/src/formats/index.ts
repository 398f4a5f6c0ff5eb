import { checkChoice, checkOptions, inputError } from '@nnchain/spatial-index/toolkit';
import { checkDrawing, isStroke, type Drawing, type DrawingFormat } from '../drawing';
import { drill, withRoundHoles } from './drill';
import { dxf } from './dxf';
import { MILLIMETRES, type Format, type ReadSettings, type WriteOptions } from './format';
import { gcode } from './gcode';
import { geojson, readGeoJson } from './geojson';
import { svg } from './svg';

const FORMATS: Record<DrawingFormat, Format> = { svg, geojson, dxf, drill, gcode };
const NAMES = Object.keys(FORMATS) as DrawingFormat[];

/** A drawing is held as a tree, which takes some fifty times its size. */
const MAX_BYTES = 6e7;

export interface ReadOptions extends ReadSettings {
  /** Default: it is told from the content. */
  format?: DrawingFormat;
}

/**
 * Reads a drawing from a file's text or bytes, or from a GeoJSON object.
 *
 * @example
 * ```js
 * import { readDrawing } from '@nnchain/plot';
 *
 * const drawing = readDrawing('G21\nG0 X0 Y0\nG1 X30 Y40 F600');
 * console.log(drawing.format); // gcode
 * ```
 */
export function readDrawing(
  content: string | Uint8Array | ArrayBuffer | object,
  options: ReadOptions = {},
): Drawing {
  checkOptions(options, ['format', 'skipInvalid', 'units']);
  checkChoice(options.units ?? 'mm', 'units', Object.keys(MILLIMETRES));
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
  if (format === undefined)
    throw inputError(
      'ERR_UNSUPPORTED',
      /^AC10\d\d/.test(head)
        ? 'it is a DWG file; save it as DXF'
        : 'it is not SVG, GeoJSON, DXF, G-code or a drill file',
    );
  return checkExtent(FORMATS[checkChoice(format, 'format', NAMES)].read(text, options));
}

/** No machine reaches so far, in millimetres, and its programs could not hold the numbers. */
const MAX_COORDINATE = 1e15;

function checkExtent(drawing: Drawing): Drawing {
  const isNear = ([x, y]: number[]): boolean => Math.abs(x) + Math.abs(y) <= MAX_COORDINATE;
  if (
    drawing.format === 'geojson' ||
    drawing.items.every((item) => !isStroke(item) || item.lines.every((line) => line.every(isNear)))
  )
    return drawing;
  throw inputError(
    'ERR_RANGE',
    `it has a point that is not finite, or is more than ${MAX_COORDINATE.toExponential()} mm away`,
  );
}

/**
 * The text of a file that holds the drawing. The options are for G-code or SVG that is made from another format.
 *
 * @example
 * ```js
 * import { readDrawing, writeDrawing } from '@nnchain/plot';
 *
 * const drawing = readDrawing({ type: 'LineString', coordinates: [[0, 0], [30, 40]] });
 * const program = writeDrawing(drawing, 'gcode', { feed: 600, power: 800 });
 * console.log(program.includes('M4 S800\nG1 X30 Y40 F600')); // true
 * ```
 */
export function writeDrawing(
  drawing: Drawing,
  format: DrawingFormat = checkDrawing(drawing).format,
  options: WriteOptions = {},
): string {
  const writer = FORMATS[checkChoice(format, 'format', NAMES)];
  const hasHoles = checkDrawing(drawing).format === 'drill' && format !== 'drill';
  return [...writer.write(hasHoles ? withRoundHoles(drawing) : drawing, options)].join('');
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
