// Each item is written inside copies of the groups that held it, so its transforms and styles stay.
import { isStroke, type Drawing, type Item, type Stroke } from '../../drawing';
import { compose, invert } from '../../geometry/matrix';
import { transformed } from '../../geometry/segments';
import { isInkscapeLayer } from './layers';
import type { Place, SvgSource } from './read-svg';
import { restyled } from './restyle';
import { GEOMETRY, shapeOf } from './shapes';
import type { Declaration } from './style-sheet';
import { linked, localName, markupOf, openTag, type Element } from './xml-tree';

export function* rewrittenSvg(drawing: Drawing): Generator<string> {
  const { root, sheet, links } = drawing.source as SvgSource;
  /** For each new element, the rules that applied to what it was. */
  const rules = new Map<Element, Declaration[]>();
  const written = new Set<Place>();

  function copyOf(element: Element, declarations: Declaration[], keepsIds: boolean): Element {
    const children = element.children.map((child) =>
      typeof child === 'string' ? child : copyOf(child, sheet.declarationsFor(child), keepsIds),
    );
    const copy = { name: element.name, attributes: { ...element.attributes }, children, line: 0 };
    if (!keepsIds) delete copy.attributes.id;
    if (drawing.isOneLayer && isInkscapeLayer(copy)) delete copy.attributes['inkscape:groupmode'];
    if (!sheet.isEmpty) rules.set(copy, declarations);
    return copy;
  }
  /** The element to write for a place. Only the first for the original keeps its id. */
  function elementFor(place: Place, changes: Partial<Element>): Element {
    const isFirst = !place.isCopy && !written.has(place);
    written.add(place);
    return copyOf({ ...place.element, ...changes }, place.declarations, isFirst);
  }

  const top = elementFor(root, { children: [] });
  const open = [{ place: root, element: top }];
  const groups = new Set([top]);
  function enter(place: Place): Element {
    let level = open.length - 1;
    while (level >= 0 && open[level].place !== place) level--;
    if (level >= 0) open.length = level + 1;
    else {
      const element = elementFor(place, { children: [] });
      enter(place.parent ?? root).children.push(element);
      groups.add(element);
      open.push({ place, element });
    }
    return open[open.length - 1].element;
  }
  for (const item of drawing.items as Item<Place>[]) {
    const parent = enter(item.origin.parent ?? root);
    const element = elementFor(item.origin, isStroke(item) ? reshaped(item) : {});
    if (isStroke(item) && item.fill === undefined && item.origin.shape?.isFilled)
      element.attributes.style = `${(element.attributes.style as string | undefined) ?? ''};fill:none!important;stroke:${item.pen}!important`;
    parent.children.push(element);
  }

  if (!sheet.isEmpty) linked(top);
  const styles = [...rules].map(([element, before]) => restyled(element, before, sheet));
  [...rules.keys()].forEach(({ attributes }, at) => {
    if (styles[at] !== undefined) attributes.style = styles[at];
  });

  function* linesOf(node: Element | string): Generator<string> {
    if (typeof node === 'string' || !groups.has(node)) yield `${markupOf(node)}\n`;
    else {
      yield `${openTag(node)}\n`;
      for (const child of node.children) yield* linesOf(child);
      yield `</${node.name}>\n`;
    }
  }
  yield ['<?xml version="1.0" encoding="UTF-8"?>', ...links, ''].join('\n');
  yield* linesOf(top);
}

/** What changes in a stroke's element, if the stroke is no longer all of it as it was. */
function reshaped(stroke: Stroke<Place>): Partial<Element> {
  const { element, shape: original } = stroke.origin;
  if (!original || stroke.subpaths === original.whole) return {};
  const toOwn = compose(invert(original.matrix), stroke.matrix);
  const subpaths =
    stroke.matrix === original.matrix
      ? stroke.subpaths
      : stroke.subpaths.map((subpath) => transformed(subpath, toOwn));
  const was = localName(element);
  const { shape, geometry } = shapeOf(was, subpaths);
  const stale = [
    ...(GEOMETRY[was] ?? []),
    'sodipodi:type',
    'sodipodi:nodetypes',
    'inkscape:original-d',
    'inkscape:path-effect',
  ];
  const kept = Object.entries(element.attributes).filter(([key]) => !stale.includes(key));
  return {
    name: element.name.slice(0, -was.length) + shape,
    attributes: { ...Object.fromEntries(kept), ...geometry },
  };
}
