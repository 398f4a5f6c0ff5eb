// Which groups of a drawing are its layers.
import { GEOMETRY } from './shapes';
import type { Style } from './styles';
import { descendantsOf, elementsIn, localName, type Element } from './xml-tree';

const LAYER_WORDS = /layer|pen|colou?r|ink|pass|cut|engrav|ebene|calque|capa|livello|laag/i;
/** Nobody changes pens as often as this. */
const MANY = 24;

export const isInkscapeLayer = ({ attributes }: Element): boolean =>
  attributes['inkscape:groupmode'] === 'layer';

export function labelOf(element: Element): string | undefined {
  const attributes: Style = element.attributes;
  return attributes['inkscape:label'] ?? attributes['data-name'] ?? attributes.id;
}

/** Inkscape's layers, or else the named groups at the top, unless a program made one for each stroke. */
export function layersOf(root: Element): Set<Element> {
  const marked = descendantsOf(root).filter(isInkscapeLayer);
  if (marked.length > 0) return new Set(marked);
  // Illustrator wraps its layers in a switch and a group.
  const named = elementsIn(root)
    .flatMap((top) => (localName(top) === 'switch' ? elementsIn(top).flatMap(elementsIn) : [top]))
    .filter((top) => /^(g|a|svg)$/.test(localName(top)) && labelOf(top) !== undefined);
  const series = new Map<string, Element[]>();
  for (const group of named) {
    const stem = (labelOf(group) ?? '').replace(/\d+/g, '0');
    if (!series.get(stem)?.push(group)) series.set(stem, [group]);
  }
  const layers = [...series].flatMap(([stem, groups]) =>
    groups.length > MANY ||
    (groups.length > 2 && stem !== '0' && !LAYER_WORDS.test(stem) && holdOneShape(groups))
      ? []
      : groups,
  );
  return new Set(layers.length > MANY && holdOneShape(layers) ? [] : layers);
}

/** Whether most of the groups hold no more than one shape. */
function holdOneShape(groups: Element[]): boolean {
  const isShape = (each: Element): boolean =>
    localName(each) in GEOMETRY || localName(each) === 'use';
  const single = groups.filter((group) => descendantsOf(group).filter(isShape).length <= 1);
  return single.length > 0.75 * groups.length;
}
