import type { Drawing } from '../drawing';

export interface ReadSettings {
  /** Goes on past shapes that cannot be read, with a warning. Default: false. */
  skipInvalid?: boolean;
}

/** A format is one reader and one writer. */
export interface Format {
  /** Whether a file that begins with this text is of the format. */
  opens(head: string): boolean;
  read(text: string, settings: ReadSettings): Drawing;
  /** The file's text, in pieces. The drawing may have come from any format. */
  write(drawing: Drawing): Iterable<string>;
}
