import type { Format } from '../format';
import { newSvg } from './new-svg';
import { readSvg } from './read-svg';
import { rewrittenSvg } from './write-svg';

export const svg: Format = {
  opens: (head) => head.startsWith('<'),
  read: readSvg,
  write: (drawing, { page }) =>
    drawing.format === 'svg' ? rewrittenSvg(drawing) : newSvg(drawing, page),
};
