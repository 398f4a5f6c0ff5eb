// Finds strokes by the name of their layer or by their colour.
import { inputError, type ErrorPath } from '@nnchain/spatial-index/toolkit';
import type { Stroke } from './drawing';
import { paintOf } from './formats/svg/styles';
import { quoted } from './words';

const MOST_LISTED = 12;

/** A test for the strokes of one layer or colour. A name that fits none is refused, since a slip would ruin the work. */
export function selector(
  name: unknown,
  strokes: Stroke[],
  path: ErrorPath,
): (stroke: Stroke) => boolean {
  const key = `\`${path[0]}\``;
  if (typeof name !== 'string')
    throw inputError('ERR_TYPE', `${key} must name layers or colours`, path);
  const word = name.trim().toLowerCase();
  const colour = paintOf({ stroke: /^[\da-f]{6}$/.test(word) ? `#${word}` : word }, 'stroke');
  const isInLayer = ({ layer }: Stroke): boolean => layer.name.toLowerCase() === word;
  const hasColour = ({ pen }: Stroke): boolean => pen === colour || pen.toLowerCase() === word;
  if (strokes.some(isInLayer)) return isInLayer;
  if (strokes.some(hasColour)) return hasColour;
  const names = new Set([
    ...strokes.map(({ layer }) => layer.name),
    ...strokes.map(({ pen }) => pen),
  ]);
  const known = [...names].filter(Boolean).slice(0, MOST_LISTED).map(quoted).join(', ');
  throw inputError(
    'ERR_RANGE',
    `${key} names ${quoted(name)}, but the layers and colours are ${known}`,
    path,
  );
}
