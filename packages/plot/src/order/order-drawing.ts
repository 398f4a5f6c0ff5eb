import {
  checkChoice,
  checkList,
  checkNumber,
  checkOptions,
  Deadline,
  inputError,
} from '@nnchain/spatial-index/toolkit';
import type { StrokeOptions, StrokeOrder } from '@nnchain/tsp';
import { dedupe } from '../cut/dedupe';
import { TOLERANCE } from '../cut/join';
import { checkDrawing, isStroke, type Drawing, type Item, type Stroke } from '../drawing';
import type { XY } from '../geometry/lines';
import { inkOf, travelOf } from '../measure';
import { selector } from '../select';
import { cutOrder } from './cut-order';
import { freeOrder } from './free-order';
import { mergeTouching } from './merge';

export interface OrderOptions extends Pick<
  StrokeOptions,
  'reverse' | 'rotate' | 'timeLimit' | 'kicks' | 'seed' | 'signal' | 'onProgress'
> {
  /** Where the pen starts and ends, in the drawing's millimetres. */
  home?: readonly number[];
  /** The widest gap, in millimetres, over which the pen stays down. */
  merge?: number;
  /** Whether strokes may move between layers. Default: false. */
  oneLayer?: boolean;
  /**
   * Whether loose lines are joined into outlines, and all that lies inside a loop comes before it.
   * Default: true with `kerf` or `engrave`, and for DXF and for G-code that is not a pen's.
   */
  cut?: boolean;
  /** The layers or colours that are engraved, before all cuts. */
  engrave?: readonly string[];
  /** Whether a doubled line or arc is drawn only once. Default: false. */
  dedupe?: boolean;
  /** The width of the cut, in millimetres. Outlines move out and holes move in by half of it. */
  kerf?: number;
  /** How near, in millimetres, two ends must be to meet, and two lines to be doubled. Default: 0.05. */
  tolerance?: number;
}

export interface OrderedDrawing {
  drawing: Drawing;
  /** How far the pen moves while it is down, in millimetres. */
  ink: number;
  /** How far it moved while it was up, in the order that was given. */
  travelBefore: number;
  travel: number;
  /** Whether it was ordered for cutting. */
  isCut: boolean;
  /** The length that was drawn twice. It is measured with `cut` or `dedupe`, and is otherwise 0. */
  doubled: number;
  /** What should be looked at before cutting, such as an outline that nearly closes. */
  warnings: string[];
  /** The result of `orderStrokes` for each group of strokes that was ordered together. */
  groups: StrokeOrder[];
}

const SWITCHES = ['reverse', 'rotate', 'oneLayer', 'cut', 'dedupe'] as const;
const LENGTHS = ['merge', 'kerf', 'tolerance', 'timeLimit'] as const;

/**
 * Puts a drawing's strokes in an order in which the pen travels little while it is up.
 *
 * @example
 * ```js
 * import { orderDrawing, readDrawing } from '@nnchain/plot';
 *
 * const drawing = readDrawing(`<svg width="50mm" viewBox="0 0 50 50" stroke="red" fill="none">
 *   <path d="M0 0H40 M0 20H40 M0 10H40"/>
 * </svg>`);
 * const { travelBefore, travel } = orderDrawing(drawing);
 * console.log(travelBefore.toFixed(0), travel.toFixed(0)); // 86 20
 * ```
 */
export function orderDrawing(drawing: Drawing, options: OrderOptions = {}): OrderedDrawing {
  checkDrawing(drawing);
  checkOptions(options, [
    ...SWITCHES,
    ...LENGTHS,
    'home',
    'engrave',
    'kicks',
    'seed',
    'signal',
    'onProgress',
  ]);
  for (const key of SWITCHES) checkChoice(options[key] ?? true, key, [true, false]);
  for (const key of LENGTHS)
    if (options[key] !== Infinity || key !== 'timeLimit')
      checkNumber(options[key] ?? 0, key, { min: 0 });
  const { merge, oneLayer, kerf = 0, tolerance = TOLERANCE, reverse = true } = options;
  const home =
    options.home &&
    ([0, 1].map((axis) =>
      checkNumber(checkList(options.home, 'home')[axis], `home[${axis}]`),
    ) as XY);
  const ordering = { ...options, home, deadline: new Deadline(options.timeLimit) };
  const strokes = drawing.items.filter(isStroke);
  const tests = Array.from(checkList(options.engrave ?? [], 'engrave'), (name, at) =>
    selector(name, strokes, ['engrave', at]),
  );
  const isEngraved = (stroke: Stroke): boolean => tests.some((test) => test(stroke));
  const needsCut = kerf > 0 || tests.length > 0;
  if (needsCut && options.cut === false)
    throw inputError('ERR_UNSUPPORTED', '`kerf` and `engrave` are only for cuts', ['cut']);
  const isCut = options.cut ?? (needsCut || drawing.isForCutting === true);

  const once = options.dedupe
    ? withoutDoubles(drawing.items, (stroke) => !isCut || isEngraved(stroke), tolerance, oneLayer)
    : { items: drawing.items, doubled: 0 };
  const joins = drawing.format !== 'gcode' && drawing.format !== 'drill';
  const ordered = isCut
    ? cutOrder(
        once.items,
        isEngraved,
        { tolerance, kerf, reverse, joins, dedupe: options.dedupe === true },
        ordering,
      )
    : { ...freeOrder(once.items, ordering), doubled: 0, warnings: [] };
  const items = merge === undefined ? ordered.items : mergeTouching(ordered.items, merge);
  const isSameInk = merge === undefined && !isCut && once.doubled === 0;
  return {
    drawing: { ...drawing, items, isOneLayer: oneLayer },
    ink: inkOf(isSameInk ? drawing.items : items),
    travelBefore: travelOf(drawing.items, home),
    travel: travelOf(items, home),
    isCut,
    doubled: once.doubled + ordered.doubled,
    warnings: ordered.warnings,
    groups: ordered.groups,
  };
}

/** A pen's line is doubled only by one of the same look in the same layer. Fills and dashes stay whole. */
function withoutDoubles(
  items: Item[],
  isDrawn: (stroke: Stroke) => boolean,
  tolerance: number,
  oneLayer = false,
): { items: Item[]; doubled: number } {
  const kindOf = (stroke: Stroke): string | undefined => {
    if (!isDrawn(stroke) || stroke.look === undefined) return undefined;
    return [stroke.pen, stroke.width.toPrecision(6), oneLayer ? '' : stroke.layer.name].join();
  };
  const { pieces, doubled } = dedupe(items.filter(isStroke), kindOf, tolerance);
  let at = 0;
  return {
    items: items.flatMap((item): Item[] => (isStroke(item) ? pieces[at++] : [item])),
    doubled,
  };
}
