// A few nested `use` elements can draw without bound, so their copies are counted before any is made.
import { inputError } from '@nnchain/spatial-index/toolkit';
import { MOST_COPIES } from '../../drawing';
import { vertexCount } from '../../geometry/segments';
import { counted } from '../../words';
import { GEOMETRY, subpathsOf } from './shapes';
import { elementsIn, localName, targetOf, type Element } from './xml-tree';

const MOST_LEVELS = 400;

type Size = typeof MOST_COPIES & { levels: number };

const drawnIn = (element: Element): Element[] =>
  /^(g|a|svg|switch|symbol)$/.test(localName(element)) ? elementsIn(element) : [];

export function checkCopies(root: Element, byId: Map<string, Element>): void {
  /** Undefined while an element's own size is being found. */
  const sizes = new Map<Element, Size | undefined>();
  function sizeOf(element: Element, level: number): Size {
    let size = sizes.get(element);
    if (!size && sizes.has(element))
      throw inputError('ERR_PARSE', `line ${element.line}: a <use> draws itself`);
    if (level + (size?.levels ?? 0) > MOST_LEVELS) {
      const cause = `copies by <use> nest past the limit of ${MOST_LEVELS} levels`;
      throw inputError('ERR_TOO_LARGE', `line ${element.line}: ${cause}`);
    }
    if (size) return size;
    sizes.set(element, undefined);
    size = { element: 1, point: pointsIn(element), levels: 0 };
    const target = localName(element) === 'use' && byId.get(targetOf(element) ?? '');
    for (const child of target ? [target] : drawnIn(element)) {
      const inner = sizeOf(child, level + 1);
      size.element += inner.element;
      size.point += inner.point;
      size.levels = Math.max(size.levels, inner.levels + 1);
    }
    sizes.set(element, size);
    return size;
  }

  const total = { element: 0, point: 0 };
  function visit(element: Element): void {
    if (localName(element) === 'symbol' || element.attributes.display === 'none') return;
    drawnIn(element).forEach(visit);
    if (localName(element) !== 'use') return;
    for (const unit of ['element', 'point'] as const) {
      total[unit] += sizeOf(element, 0)[unit];
      if (total[unit] <= MOST_COPIES[unit]) continue;
      const cause = `copies by <use> draw more than the limit of ${counted(MOST_COPIES[unit], unit)}`;
      throw inputError('ERR_TOO_LARGE', `line ${element.line}: ${cause}`);
    }
  }
  visit(root);
}

/** A subpath is a stroke of its own, which takes as much memory as this many points. */
const POINTS_PER_STROKE = 8;

function pointsIn(element: Element): number {
  if (!GEOMETRY[localName(element)]) return 0;
  try {
    const subpaths = subpathsOf(localName(element), element.attributes, [1, 1]);
    return subpaths.reduce((sum, each) => sum + Math.max(POINTS_PER_STROKE, vertexCount(each)), 0);
  } catch (error) {
    // The reader reports it.
    if (error instanceof SyntaxError) return 0;
    throw error;
  }
}
