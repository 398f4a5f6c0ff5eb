import type { Drawing } from '../drawing';
import type { MachineOptions } from '../machine';

export const MILLIMETRES = { mm: 1, cm: 10, m: 1000, in: 25.4, ft: 304.8 };

export interface ReadSettings {
  /** Goes on past shapes that cannot be read, with a warning. Default: false. */
  skipInvalid?: boolean;
  /** The units of a DXF file, in place of those that it names. */
  units?: 'mm' | 'cm' | 'm' | 'in' | 'ft';
}

export interface WriteOptions extends MachineOptions {
  /** For a new SVG, the width and height of a page whose bottom left corner is at 0, 0. Default: it fits the drawing. */
  page?: readonly number[];
}

/** A format is one reader and one writer. */
export interface Format {
  /** Whether a file that begins with this text is of the format. */
  opens(head: string): boolean;
  read(text: string, settings: ReadSettings): Drawing;
  /** The file's text, in pieces. The drawing may have come from any format. */
  write(drawing: Drawing, options: WriteOptions): Iterable<string>;
}
