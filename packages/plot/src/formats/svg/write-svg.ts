// Each item is written inside copies of the groups that held it, so its transforms and styles stay.
import { isStroke, type Drawing, type Item, type Stroke } from '../../drawing';
import { compose, invert } from '../../geometry/matrix';
import { transformed } from '../../geometry/segments';
import type { Place } from './read-svg';
import { GEOMETRY, shapeOf } from './shapes';
import { localName, markupOf, openTag, type Element } from './xml-tree';

export function* rewrittenSvg(drawing: Drawing): Generator<string> {
  const items = drawing.items as Item<Place>[];
  yield '<?xml version="1.0" encoding="UTF-8"?>\n';
  const written = new Set<Place>();
  /** The element to write for a place. Only the first for the original keeps its id. */
  function elementFor(place: Place, changes: Partial<Element> = {}): Element {
    const element = { ...place.element, ...changes };
    const isRepeat = place.isCopy || written.has(place);
    written.add(place);
    if (!isRepeat && element.name === place.element.name) return element;
    const attributes = { ...element.attributes };
    if (isRepeat) delete attributes.id;
    // Selectors may no longer find it.
    if (place.declarations)
      attributes.style = place.declarations + ((attributes.style as string | undefined) ?? '');
    return { ...element, attributes };
  }

  const open: Place[] = [];
  for (let at = 0; at <= items.length; at++) {
    const groups: Place[] = [];
    for (let above = items.at(at)?.origin.parent; above; above = above.parent)
      groups.unshift(above);
    while (open.length > 0 && open.at(-1) !== groups[open.length - 1])
      yield `</${open.pop()?.element.name ?? ''}>\n`;
    for (const group of groups.slice(open.length))
      yield `${openTag(elementFor((open[open.length] = group)))}\n`;
    if (at === items.length) break;

    const item = items[at];
    const changes = isStroke(item) ? reshaped(item) : {};
    yield `${markupOf(elementFor(item.origin, changes))}\n`;
  }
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
