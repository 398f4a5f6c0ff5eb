import { inputError } from '@nnchain/spatial-index/toolkit';
import { flatten, type Drawing, type Item, type Layer } from '../../drawing';
import type { XY } from '../../geometry/lines';
import { compose, scaleOf, type Matrix } from '../../geometry/matrix';
import { isLine, type Subpath } from '../../geometry/segments';
import { counted, quoted, Tally } from '../../words';
import type { ReadSettings } from '../format';
import { lengthIn, matrixOf, MM_PER_PIXEL, pageOf, viewportOf } from './coordinates';
import { GEOMETRY, subpathsOf } from './shapes';
import { isSet, paintOf, styleOf, StyleSheet, type Style } from './styles';
import { elementsIn, localName, parseXml, textIn, type Element } from './xml-tree';

/** An element in its place. One that `use` repeats has a place for each copy. */
export interface Place {
  element: Element;
  parent: Place | undefined;
  /** What the style sheet declares for it. */
  declarations: string;
  /** Whether it is drawn by a `use`, so that its id belongs to the original. */
  isCopy: boolean;
  /** For a shape, its subpaths if they make one stroke, and their map to millimetres. */
  shape?: { whole: Subpath[] | undefined; matrix: Matrix };
}

interface Context {
  place: Place;
  /** The ancestors that selectors see. */
  lineage: Element[];
  style: Style;
  matrix: Matrix;
  size: XY;
  layer: Layer;
}

/** `use` can make a small file draw without bound. */
const MAX_ITEMS = 2_000_000;
const MAX_DEPTH = 400;
const VISIBLE = ['text', 'image', 'foreignObject', 'flowRoot'];
const EFFECTS = ['filter', 'mask', 'clip-path', 'mix-blend-mode'];

export function readSvg(text: string, { skipInvalid = false }: ReadSettings): Drawing {
  const root = parseXml(text);
  if (localName(root) !== 'svg')
    throw inputError('ERR_UNSUPPORTED', `it is XML, but not SVG: it starts with <${root.name}>`);
  const reader = new Reader(root, skipInvalid);
  const warnings = reader.unplotted.warnings('kept, but not plotted');
  if (reader.sheet.hasUnread)
    warnings.push('CSS rules with @, :, +, ~ or [ are kept, but not used to tell the pens');
  if (reader.isClipped)
    warnings.push(
      'clipping and masks are kept, but strokes are measured whole, as most plotters draw them',
    );
  const pageHeight = MM_PER_PIXEL * pageOf(root.attributes)[1];
  return { format: 'svg', warnings, pageHeight, items: reader.items };
}

class Reader {
  readonly items: Item<Place>[] = [];
  readonly unplotted = new Tally();
  readonly sheet: StyleSheet;
  isClipped = false;
  private readonly byId = new Map<string, Element>();
  /** The ids of elements that something else draws or follows, such as text on a path. */
  private readonly followed = new Set<string>();
  private hasInkscapeLayers = false;
  private visits = 0;

  constructor(
    root: Element,
    private readonly skipInvalid: boolean,
  ) {
    const css: string[] = [];
    const survey = (element: Element, isDefinition: boolean): void => {
      const { id } = element.attributes as Style;
      if (id !== undefined && !this.byId.has(id)) this.byId.set(id, element);
      if (localName(element) === 'style') css.push(textIn(element));
      const target = targetOf(element);
      if (target && (isDefinition || localName(element) !== 'use')) this.followed.add(target);
      this.hasInkscapeLayers ||= isInkscapeLayer(element);
      for (const child of elementsIn(element))
        survey(child, isDefinition || /^(clipPath|mask|pattern|marker)$/.test(localName(element)));
    };
    survey(root, false);
    this.sheet = new StyleSheet(css.join('\n'));

    const place = {
      element: root,
      parent: undefined,
      declarations: this.sheet.declarationsFor([root]),
      isCopy: false,
    };
    const { matrix, size } = viewportOf(root.attributes, pageOf(root.attributes));
    const toMillimetres = compose([MM_PER_PIXEL, 0, 0, MM_PER_PIXEL, 0, 0], matrix);
    const style = styleOf(root, {}, place.declarations);
    const context = {
      place,
      lineage: [root],
      style,
      matrix: toMillimetres,
      size,
      layer: { name: '' },
    };
    for (const child of elementsIn(root)) this.visit(child, context, 0);
  }

  private visit(
    element: Element,
    outer: Context,
    depth: number,
    isCopy = outer.place.isCopy,
  ): void {
    if (++this.visits > MAX_ITEMS)
      throw inputError(
        'ERR_TOO_LARGE',
        `it draws more than the limit of ${counted(MAX_ITEMS, 'element')}`,
      );
    if (depth > MAX_DEPTH)
      throw inputError('ERR_PARSE', `line ${element.line}: a <use> draws itself`);
    const kind = localName(element);
    const lineage = [...outer.lineage, element];
    const place = {
      element,
      parent: outer.place,
      declarations: this.sheet.declarationsFor(lineage),
      isCopy,
    };
    const style = styleOf(element, outer.style, place.declarations);
    const matrix = isSet(style.transform)
      ? compose(outer.matrix, matrixOf(style.transform ?? ''))
      : outer.matrix;
    const context = { ...outer, place, lineage, style, matrix };
    const isShown =
      style.display !== 'none' && parseFloat(style.opacity ?? '1') !== 0 && scaleOf(matrix) > 0;
    const before = this.items.length;

    if (isShown && GEOMETRY[kind]) this.visitShape(context);
    else if (isShown && kind === 'use') this.visitUse(context, depth);
    else if (isShown && /^(g|a|svg|switch)$/.test(kind)) this.visitGroup(context, outer, depth);
    if (this.items.length > before) return;
    const isVisible = isShown && VISIBLE.includes(kind);
    if (isVisible) this.unplotted.add(`<${kind}> element`);
    this.items.push({ origin: place, layer: outer.layer, isVisible });
  }

  private visitGroup(context: Context, outer: Context, depth: number): void {
    const { element } = context.place;
    const attributes: Style = element.attributes;
    const inner = { ...context };
    if (localName(element) === 'svg') {
      const [x, y] = [attributes.x, attributes.y].map((text, axis) =>
        lengthIn(text, outer.size[axis]),
      );
      const sides = [attributes.width, attributes.height].map((text, axis) =>
        lengthIn(text, outer.size[axis], outer.size[axis]),
      );
      const { matrix, size } = viewportOf(attributes, sides as XY);
      inner.matrix = compose(compose(context.matrix, [1, 0, 0, 1, x, y]), matrix);
      inner.size = size;
    }
    const label = attributes['inkscape:label'] ?? attributes['data-name'] ?? attributes.id;
    const isLayer = this.hasInkscapeLayers
      ? isInkscapeLayer(element)
      : label !== undefined && this.isAtTop(context.place);
    const isSwitch = localName(element) === 'switch' || localName(outer.place.element) === 'switch';
    // A group that is drawn as a whole must not be cut up, so its strokes move only inside it.
    if (isLayer || isSwitch || this.isWhole(context))
      inner.layer = { name: (isLayer ? label : undefined) ?? outer.layer.name };

    const children = elementsIn(element);
    const chosen =
      localName(element) === 'switch'
        ? children.find((child) => !('requiredExtensions' in child.attributes))
        : undefined;
    for (const child of children) {
      if (!chosen || child === chosen) this.visit(child, inner, depth + 1);
      else {
        const origin = {
          ...context.place,
          element: child,
          parent: context.place,
          declarations: '',
        };
        this.items.push({ origin, layer: { name: inner.layer.name }, isVisible: false });
      }
    }
  }

  /** Illustrator wraps its layers in a switch and a group. */
  private isAtTop({ parent }: Place): boolean {
    const top =
      parent?.parent && localName(parent.parent.element) === 'switch'
        ? parent.parent.parent
        : parent;
    return top?.parent === undefined;
  }

  /** A `use` becomes a group that holds a copy of what it names. */
  private visitUse(context: Context, depth: number): void {
    const { element } = context.place;
    const { x, y, width, height, href, 'xlink:href': link, ...rest } = element.attributes as Style;
    let target = this.byId.get(targetOf(element) ?? '');
    if (!target) {
      this.unplotted.add(`<use> of the missing ${quoted(href ?? link ?? '')}`);
      return;
    }
    const [dx, dy] = [x, y].map((text, axis) => lengthIn(text, context.size[axis]));
    const prefix = element.name.slice(0, -3);
    const transform = `${context.style.transform ?? ''} translate(${dx} ${dy})`.trim();
    const attributes = {
      ...rest,
      ...(dx === 0 && dy === 0 ? {} : { transform }),
    } as Element['attributes'];
    const place = {
      ...context.place,
      element: { ...element, name: `${prefix}g`, attributes, children: [] },
    };
    if (/^(symbol|svg)$/.test(localName(target))) {
      const size = Object.entries({ width, height }).filter(
        (entry): entry is [string, string] => entry[1] !== undefined,
      );
      target = {
        ...target,
        name: `${prefix}svg`,
        attributes: { ...target.attributes, ...Object.fromEntries(size) },
      };
    }
    const layer = this.isWhole(context) ? { name: context.layer.name } : context.layer;
    const matrix = compose(context.matrix, [1, 0, 0, 1, dx, dy]);
    this.visit(target, { ...context, place, lineage: [], matrix, layer }, depth + 1, true);
  }

  private visitShape(context: Context): void {
    const { place, style, matrix, size, layer } = context;
    const { element } = place;
    if (style.visibility === 'hidden' || style.visibility === 'collapse') return;
    let subpaths;
    try {
      subpaths = subpathsOf(localName(element), element.attributes, size);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      const fault = `line ${element.line}: in a <${element.name}>, ${error.message}`;
      if (this.skipInvalid) {
        this.unplotted.add('invalid shape');
        return;
      }
      throw inputError('ERR_PARSE', `${fault}; \`skipInvalid\` leaves it as it is`);
    }
    const hasArea = subpaths.some(
      ({ segments, isClosed }) => segments.length > 1 + +isClosed || !isLine(segments[0]),
    );
    const fill = hasArea ? paintOf(style, 'fill') : undefined;
    const width =
      lengthIn(style['stroke-width'], Math.hypot(...size) / Math.SQRT2, 1) * scaleOf(matrix) || 0;
    const pen = paintOf(style, 'stroke') ?? fill;
    if (pen === undefined) {
      if (subpaths.length > 0) this.unplotted.add('shape with no stroke or fill');
      return;
    }

    const hasMarkers = Object.keys(style).some(
      (key) => key.startsWith('marker') && isSet(style[key]),
    );
    const isHeld = hasMarkers || (!place.isCopy && this.followed.has(element.attributes.id));
    const isFixed = isHeld || isSet(style['stroke-dasharray']);
    const staysWhole =
      isHeld || fill !== undefined || pen.startsWith('url(') || this.isWhole(context);
    const groups = staysWhole
      ? [subpaths].filter(({ length }) => length > 0)
      : subpaths.map((subpath) => [subpath]);
    const look =
      staysWhole || isFixed
        ? undefined
        : [
            pen,
            width.toPrecision(6),
            ...['stroke-opacity', 'stroke-linecap', 'stroke-linejoin', 'vector-effect'].map(
              (key) => style[key],
            ),
          ].join();
    place.shape = { whole: groups.length === 1 ? groups[0] : undefined, matrix };
    for (const group of groups)
      this.items.push({
        origin: place,
        layer,
        pen,
        fill,
        width,
        isFixed,
        look,
        subpaths: group,
        matrix,
        lines: flatten(group, matrix),
      });
  }

  /** Whether an element is drawn first and then blended, clipped or filtered as one picture. */
  private isWhole({ style, place }: Context): boolean {
    this.isClipped ||= isSet(style['clip-path']) || isSet(style.mask);
    const isFollowed = !place.isCopy && this.followed.has(place.element.attributes.id);
    return (
      isFollowed ||
      parseFloat(style.opacity ?? '1') < 1 ||
      EFFECTS.some((key) => isSet(style[key]) && style[key] !== 'normal')
    );
  }
}

function isInkscapeLayer({ attributes }: Element): boolean {
  return attributes['inkscape:groupmode'] === 'layer';
}

/** The id that an element refers to. */
function targetOf(element: Element): string | undefined {
  const { href, 'xlink:href': link } = element.attributes as Style;
  return /^#(.*)/.exec(href ?? link ?? '')?.[1];
}
