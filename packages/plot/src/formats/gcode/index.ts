import { machineOf } from '../../machine';
import type { Format } from '../format';
import { newGcode } from './new-gcode';
import { readGcode } from './read-gcode';
import { rewrittenGcode } from './rewrite-gcode';

export const gcode: Format = {
  opens: (head) => /^[ \t]*(N\d+\s*)?[GM]\d+(\.\d)?(\s*($|[;(]|[A-Z]\s*[-+.\d]))/im.test(head),
  read: readGcode,
  write: (drawing, options) =>
    drawing.format === 'gcode'
      ? rewrittenGcode(drawing)
      : newGcode(drawing, machineOf(drawing, options)),
};
