import type { Format } from '../format';
import { readDxf } from './read-dxf';
import { writeDxf } from './write-dxf';

export const dxf: Format = {
  opens: (head) => /^(0\s+SECTION\b|999[ \t]*[\r\n]|AutoCAD Binary DXF)/i.test(head),
  read: readDxf,
  write: writeDxf,
};
