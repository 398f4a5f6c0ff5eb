// An element's transform, with the origin about which it acts.
import { flatten } from '../../drawing';
import { boxOf, type XY } from '../../geometry/lines';
import { apply, compose, IDENTITY, type Matrix } from '../../geometry/matrix';
import { lengthIn, matrixOf } from './coordinates';
import { GEOMETRY, subpathsOf } from './shapes';
import { isSet, type Style } from './styles';
import { elementsIn, localName, type Element } from './xml-tree';

const SIDES: Style = { left: '0%', top: '0%', center: '50%', right: '100%', bottom: '100%' };

/** Whether the transform depends on the extent of what the element draws. */
export const turnsOnOwnBox = (style: Style): boolean =>
  isSet(style.transform) && (style['transform-box'] ?? 'view-box') !== 'view-box';

/** `size` is the viewport's. */
export function transformOf(element: Element, style: Style, size: XY): Matrix {
  if (!isSet(style.transform)) return IDENTITY;
  const box = turnsOnOwnBox(style) ? boxOf(linesIn(element, size)) : [0, 0, ...size];
  const sides: XY = [box[2] - box[0], box[3] - box[1]];
  const matrix = matrixOf(style.transform ?? '', sides);
  const words = (style['transform-origin'] ?? '0 0').toLowerCase().split(/\s+/);
  if (words.length === 1) words.push('center');
  if (/top|bottom/.test(words[0]) || /left|right/.test(words[1])) words.reverse();
  const [x, y] = sides.map(
    (side, axis) => box[axis] + lengthIn(SIDES[words[axis]] ?? words[axis], side) || 0,
  );
  return compose(compose([1, 0, 0, 1, x, y], matrix), [1, 0, 0, 1, -x, -y]);
}

/** What an element draws, in its own coordinates. */
function linesIn(element: Element, size: XY): XY[][] {
  if (!GEOMETRY[localName(element)])
    return elementsIn(element).flatMap((child) => {
      const matrix = matrixOf((child.attributes as Style).transform ?? '');
      return linesIn(child, size).map((line) => line.map((point) => apply(matrix, point)));
    });
  try {
    return flatten(subpathsOf(localName(element), element.attributes, size), IDENTITY);
  } catch (error) {
    // The reader reports it.
    if (error instanceof SyntaxError) return [];
    throw error;
  }
}
