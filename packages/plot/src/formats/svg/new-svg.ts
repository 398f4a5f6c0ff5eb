import { checkNumber } from '@nnchain/spatial-index/toolkit';
import { inMillimetres, isStroke, type Drawing, type Layer } from '../../drawing';
import { boxOf } from '../../geometry/lines';
import { transformed } from '../../geometry/segments';
import { shapeOf } from './shapes';
import { openTag } from './xml-tree';

const printable = (text: string): string => text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');

/** A drawing with y up as SVG, with an Inkscape layer for each layer. */
export function* newSvg({ items, format }: Drawing, page?: readonly number[]): Generator<string> {
  const strokes = items.filter(isStroke);
  const [left, bottom, right, top] =
    strokes.length > 0 ? boxOf(strokes.flatMap(({ lines }) => lines)) : [0, 0, 0, 0];
  const margin = Math.max(right - left, top - bottom) / 100 || 1;
  const [width, height] = page
    ? [0, 1].map((axis) => checkNumber(page[axis], `page[${axis}]`, { min: 0 }))
    : [right - left + 2 * margin, top - bottom + 2 * margin];
  const corner = page ? [0, -height] : [left - margin, -top - margin];
  yield `<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" width="${width}mm" height="${height}mm" viewBox="${corner.join(' ')} ${width} ${height}" fill="none" stroke-width="${margin / 8}" stroke-linecap="round">\n`;
  let layer: Layer | undefined;
  for (const stroke of strokes) {
    if (stroke.layer !== layer) {
      const attributes = {
        'inkscape:groupmode': 'layer',
        'inkscape:label': printable(stroke.layer.name),
      };
      yield `${layer ? '</g>\n' : ''}${openTag({ name: 'g', attributes })}\n`;
    }
    layer = stroke.layer;
    const subpaths = inMillimetres(stroke).map((each) => transformed(each, [1, 0, 0, -1, 0, 0]));
    const { shape, geometry } = shapeOf('polyline', subpaths);
    yield `${openTag({ name: shape, attributes: { stroke: format === 'gcode' ? 'black' : printable(stroke.pen), ...geometry } }, '/>')}\n`;
  }
  yield `${layer ? '</g>\n' : ''}</svg>\n`;
}
