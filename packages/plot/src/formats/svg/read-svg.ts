import { inputError } from '@nnchain/spatial-index/toolkit';
import { flatten, type Drawing, type Item, type Layer } from '../../drawing';
import type { XY } from '../../geometry/lines';
import { compose, scaleOf, type Matrix } from '../../geometry/matrix';
import { isLine, type Subpath } from '../../geometry/segments';
import { quoted, Tally } from '../../words';
import type { ReadSettings } from '../format';
import { lengthIn, MM_PER_PIXEL, pageOf, viewportOf } from './coordinates';
import { checkCopies } from './copies';
import { labelOf, layersOf } from './layers';
import { GEOMETRY, subpathsOf } from './shapes';
import { StyleSheet, type Declaration } from './style-sheet';
import { isSet, paintOf, styleOf, type Style } from './styles';
import { transformOf, turnsOnOwnBox } from './transform';
import {
  detached,
  elementsIn,
  isInSvg,
  localName,
  parseXml,
  targetOf,
  textIn,
  type Element,
} from './xml-tree';

export interface SvgSource {
  root: Place;
  sheet: StyleSheet;
  links: string[];
}

/** An element in its place. One that `use` repeats has a place for each copy. */
export interface Place {
  element: Element;
  parent: Place | undefined;
  /** What the style sheet declares for it. */
  declarations: Declaration[];
  /** Whether it is drawn by a `use`, so that its id belongs to the original. */
  isCopy: boolean;
  /** For a shape, its subpaths if they make one stroke, and their map to millimetres. */
  shape?: { whole: Subpath[] | undefined; matrix: Matrix; isFilled: boolean };
}

interface Context {
  place: Place;
  /** The clips that it is under. */
  clips: string;
  style: Style;
  matrix: Matrix;
  size: XY;
  layer: Layer;
}

const VISIBLE = ['text', 'image', 'foreignObject', 'flowRoot'];
const EFFECTS = ['filter', 'mask', 'mix-blend-mode'];

export function readSvg(text: string, { skipInvalid = false }: ReadSettings): Drawing {
  const { root, links } = parseXml(text);
  if (localName(root) !== 'svg')
    throw inputError('ERR_UNSUPPORTED', `it is XML, but not SVG: it starts with <${root.name}>`);
  const reader = new Reader(root, skipInvalid, links.length > 0);
  const warnings = reader.unplotted.warnings('kept, but not plotted');
  const { sheet } = reader;
  if (sheet.unread.size > 0)
    warnings.push(
      `kept, but not used to tell the pens: ${[...sheet.unread].slice(0, 5).join(', ')}`,
    );
  if (sheet.hasImports)
    warnings.push(
      'a style sheet in another file is not read, so shapes stay whole and in their groups, and their pens are not known',
    );
  if (reader.isClipped)
    warnings.push(
      'clipping and masks are kept, but strokes are measured whole, as most plotters draw them',
    );
  const [pageWidth, pageHeight] = pageOf(root.attributes).map((side) => MM_PER_PIXEL * side);
  const source: SvgSource = { root: reader.root, sheet, links };
  return { format: 'svg', warnings, pageWidth, pageHeight, items: reader.items, source };
}

class Reader {
  readonly items: Item<Place>[] = [];
  readonly unplotted = new Tally();
  readonly sheet = new StyleSheet();
  readonly root: Place;
  isClipped = false;
  private readonly byId = new Map<string, Element>();
  /** The ids of elements that something else draws or follows, such as text on a path. */
  private readonly followed = new Set<string>();
  private readonly copies = new Map<Element, Element>();
  private readonly layers: Set<Element>;

  constructor(
    root: Element,
    private readonly skipInvalid: boolean,
    hasLinks: boolean,
  ) {
    this.sheet.hasImports = hasLinks;
    const survey = (element: Element, isDefinition: boolean): void => {
      const { id } = element.attributes as Style;
      if (id !== undefined && !this.byId.has(id)) this.byId.set(id, element);
      if (localName(element) === 'style') this.sheet.add(textIn(element), element.attributes.media);
      if (localName(element) === 'link' && element.attributes.rel === 'stylesheet')
        this.sheet.hasImports = true;
      const target = targetOf(element);
      if (target && (isDefinition || localName(element) !== 'use')) this.followed.add(target);
      for (const child of elementsIn(element))
        survey(child, isDefinition || /^(clipPath|mask|pattern|marker)$/.test(localName(element)));
    };
    survey(root, false);
    checkCopies(root, this.byId);
    this.layers = layersOf(root);

    const place = {
      element: root,
      parent: undefined,
      declarations: this.sheet.declarationsFor(root),
      isCopy: false,
    };
    this.root = place;
    const { matrix, size } = viewportOf(root.attributes, pageOf(root.attributes));
    const toMillimetres = compose([MM_PER_PIXEL, 0, 0, MM_PER_PIXEL, 0, 0], matrix);
    const style = styleOf(root, {}, place.declarations);
    const context = {
      place,
      clips: '',
      style,
      matrix: toMillimetres,
      size,
      layer: { name: '' },
    };
    for (const child of elementsIn(root)) this.visit(child, context);
  }

  /** `original` is what selectors see, for an element that stands in for another. */
  private visit(
    element: Element,
    outer: Context,
    isCopy = outer.place.isCopy,
    original = element,
  ): void {
    const kind = isInSvg(element) ? localName(element) : '';
    const declarations = this.sheet.declarationsFor(original);
    const place = { element, parent: outer.place, declarations, isCopy };
    const style = styleOf(element, outer.style, declarations);
    const matrix = isSet(style.transform)
      ? compose(outer.matrix, transformOf(element, style, outer.size))
      : outer.matrix;
    const clip = style['clip-path'];
    const clips = isSet(clip) ? [outer.clips, clip, matrix].join() : outer.clips;
    const context = { ...outer, place, clips, style, matrix };
    const isShown =
      style.display !== 'none' && parseFloat(style.opacity ?? '1') !== 0 && scaleOf(matrix) > 0;
    const before = this.items.length;

    if (isShown && GEOMETRY[kind]) this.visitShape(context);
    else if (isShown && kind === 'use') this.visitUse(context);
    else if (isShown && /^(g|a|svg|switch)$/.test(kind)) this.visitGroup(context, outer);
    if (this.items.length > before) return;
    const isVisible = isShown && VISIBLE.includes(kind);
    if (isVisible) this.unplotted.add(`<${kind}> element`);
    this.items.push({ origin: place, layer: outer.layer, isVisible });
  }

  private visitGroup(context: Context, outer: Context): void {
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
    const isLayer = this.layers.has(element) && !context.place.isCopy;
    const isSwitch = localName(element) === 'switch' || localName(outer.place.element) === 'switch';
    // A group that is drawn as a whole must not be cut up, so its strokes move only inside it.
    const isSealed = isSwitch || this.isWhole(context);
    const name = (isLayer ? labelOf(element) : undefined) ?? outer.layer.name;
    if (isLayer || isSealed) inner.layer = { name, isSealed: isSealed || outer.layer.isSealed };

    const children = elementsIn(element);
    const chosen =
      localName(element) === 'switch'
        ? children.find((child) => !('requiredExtensions' in child.attributes))
        : undefined;
    for (const child of children) {
      if (!chosen || child === chosen) this.visit(child, inner);
      else {
        const origin = {
          ...context.place,
          element: child,
          parent: context.place,
          declarations: this.sheet.declarationsFor(child),
        };
        this.items.push({ origin, layer: { ...inner.layer }, isVisible: false });
      }
    }
  }

  /** A `use` becomes a group that holds a copy of what it names. */
  private visitUse(context: Context): void {
    const { element } = context.place;
    const { x, y, width, height, ...others } = element.attributes as Style;
    const isLink = ([key]: [string, unknown]): boolean => /(^|:)href$/.test(key);
    const named = this.byId.get(targetOf(element) ?? '');
    if (!named) {
      const link = Object.entries(others).find(isLink)?.[1];
      this.unplotted.add(`<use> of the missing ${quoted(link ?? '')}`);
      return;
    }
    const [dx, dy] = [x, y].map((text, axis) => lengthIn(text, context.size[axis]));
    const prefix = element.name.slice(0, -3);
    const group = (attributes: Style): Element => ({
      name: `${prefix}g`,
      attributes: attributes as Element['attributes'],
      children: [],
      line: element.line,
    });
    const rest = Object.fromEntries(Object.entries(others).filter((entry) => !isLink(entry)));
    let place = { ...context.place, element: group(rest) };
    const shift = `translate(${dx} ${dy})`;
    if (dx !== 0 || dy !== 0) {
      // A transform from CSS would override the attribute, and an origin would apply to the shift too.
      const isPlain =
        context.style.transform === rest.transform?.trim() && !context.style['transform-origin'];
      if (isPlain) place.element.attributes.transform = `${rest.transform ?? ''} ${shift}`.trim();
      else
        place = {
          element: group({ transform: shift }),
          parent: place,
          declarations: [],
          isCopy: true,
        };
    }
    const original = this.copies.get(named) ?? detached(named);
    this.copies.set(named, original);
    let target = original;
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
    const layer = this.isWhole(context)
      ? { name: context.layer.name, isSealed: true }
      : context.layer;
    const matrix = compose(context.matrix, [1, 0, 0, 1, dx, dy]);
    this.visit(target, { ...context, place, matrix, layer }, true, original);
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
    const { hasImports } = this.sheet;
    const pen = paintOf(style, 'stroke') ?? fill ?? (hasImports ? '#000000' : undefined);
    if (pen === undefined) {
      if (subpaths.length > 0) this.unplotted.add('shape with no stroke or fill');
      return;
    }

    const hasMarkers = Object.keys(style).some(
      (key) => key.startsWith('marker') && isSet(style[key]),
    );
    const isHeld =
      hasMarkers || hasImports || (!place.isCopy && this.followed.has(element.attributes.id));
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
            context.clips,
            width.toPrecision(6),
            ...['stroke-opacity', 'stroke-linecap', 'stroke-linejoin', 'vector-effect'].map(
              (key) => style[key],
            ),
          ].join();
    place.shape = {
      whole: groups.length === 1 ? groups[0] : undefined,
      matrix,
      isFilled: fill !== undefined,
    };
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
    // A clip in the user's units cuts each stroke alike, whatever else is in the group.
    const clip = this.byId.get(/#([^)'"]*)/.exec(style['clip-path'] ?? '')?.[1] ?? '');
    const isClippedByBox =
      isSet(style['clip-path']) && (!clip || clip.attributes.clipPathUnits === 'objectBoundingBox');
    return (
      isFollowed ||
      isClippedByBox ||
      turnsOnOwnBox(style) ||
      this.sheet.hasImports ||
      parseFloat(style.opacity ?? '1') < 1 ||
      EFFECTS.some((key) => isSet(style[key]) && style[key] !== 'normal')
    );
  }
}
