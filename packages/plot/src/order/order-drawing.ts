import { checkList, checkNumber, checkOptions } from '@nnchain/spatial-index/toolkit';
import type { StrokeOptions, StrokeOrder } from '@nnchain/tsp';
import { checkDrawing, type Drawing } from '../drawing';
import type { XY } from '../geometry/lines';
import { inkOf, travelOf } from '../measure';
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
}

export interface OrderedDrawing {
  drawing: Drawing;
  /** How far the pen moves while it is down, in millimetres. */
  ink: number;
  /** How far it moved while it was up, in the order that was given. */
  travelBefore: number;
  travel: number;
  /** The result of `orderStrokes` for each group of strokes that was ordered together. */
  groups: StrokeOrder[];
}

/** Puts a drawing's strokes in an order in which the pen travels little while it is up. */
export function orderDrawing(drawing: Drawing, options: OrderOptions = {}): OrderedDrawing {
  checkDrawing(drawing);
  checkOptions(options, [
    'reverse',
    'rotate',
    'home',
    'merge',
    'oneLayer',
    'timeLimit',
    'kicks',
    'seed',
    'signal',
    'onProgress',
  ]);
  const { merge, timeLimit } = options;
  if (merge !== undefined) checkNumber(merge, 'merge', { min: 0 });
  const home =
    options.home &&
    ([0, 1].map((axis) =>
      checkNumber(checkList(options.home, 'home')[axis], `home[${axis}]`),
    ) as XY);
  const deadline = timeLimit === undefined ? undefined : Date.now() + timeLimit;
  const ordered = freeOrder(drawing.items, { ...options, home, deadline });
  const items = merge === undefined ? ordered.items : mergeTouching(ordered.items, merge);
  return {
    drawing: { ...drawing, items, isOneLayer: options.oneLayer },
    ink: inkOf(merge === undefined ? drawing.items : items),
    travelBefore: travelOf(drawing.items, home),
    travel: travelOf(items, home),
    groups: ordered.groups,
  };
}
