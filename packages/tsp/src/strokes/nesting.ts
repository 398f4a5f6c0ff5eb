// What lies inside which loop.
import { ascendingOrder } from '@nnchain/spatial-index/toolkit';
import { BoxIndex, meet } from './box-index';
import { Ring } from './ring';

/** Which strokes must come before which. */
export interface Nesting {
  /** For each stroke, those that must come before it. What must come before those need not be listed. */
  inner: (readonly number[])[];
  /** An order in which each stroke comes after its inner ones. */
  outwards: Int32Array;
}

/** A stroke may stick out of a loop's box by this share of its size, as a rounded or flattened one does. */
const SLACK = 2e-3;
/** So many of a stroke's segments tell on which side of a loop it lies. */
const SAMPLES = 12;
const NONE: readonly number[] = [];

/**
 * Each line has x and y for each vertex, and is a loop if it ends where it starts. A stroke is inside a loop if
 * it fits in the loop's box and more of it is inside than outside. Loops may cross, so it can be inside several.
 */
export function nestingOf(lines: readonly ArrayLike<number>[]): Nesting {
  const boxes = new Float64Array(4 * lines.length);
  const sizes = Float64Array.from(lines, (line, at) => measure(line, boxes, 4 * at));
  const outwards = ascendingOrder(sizes);
  const inner = lines.map(() => NONE);
  if (lines.length === 0) return { inner, outwards };

  // Loops are taken from the smallest. The index holds the strokes that are not yet inside any.
  const outermost = new BoxIndex(boxes);
  const seenBy = new Int32Array(lines.length).fill(-1);
  for (const loop of outwards) {
    const found: number[] = [];
    const waiting = sizes[loop] > 0 ? outermost.meeting(loop, []) : [];
    let ring: Ring | undefined;
    for (let stroke = waiting.pop(); stroke !== undefined; stroke = waiting.pop()) {
      if (seenBy[stroke] === loop) continue;
      seenBy[stroke] = loop;
      if (fits(boxes, stroke, loop)) {
        ring ??= new Ring(lines[loop], boxes.subarray(4 * loop, 4 * loop + 4));
        if (isInside(lines[stroke], ring)) {
          found.push(stroke);
          continue;
        }
      }
      for (const each of inner[stroke]) if (meet(boxes, each, boxes, loop)) waiting.push(each);
    }
    if (found.length > 0) inner[loop] = found;
    for (const stroke of found) outermost.set(stroke, false);
    outermost.set(loop, true);
  }
  return { inner, outwards };
}

/** Writes a line's box. Returns 0 for an open line, and for a loop a size that is greater than that of any inside it. */
function measure(line: ArrayLike<number>, boxes: Float64Array, at: number): number {
  let [left, bottom, right, top, area] = [line[0], line[1], line[0], line[1], 0];
  for (let i = 2; i < line.length; i += 2) {
    left = Math.min(left, line[i]);
    right = Math.max(right, line[i]);
    bottom = Math.min(bottom, line[i + 1]);
    top = Math.max(top, line[i + 1]);
    area += (line[i - 2] - line[i]) * (line[i - 1] + line[i + 1] - 2 * line[1]);
  }
  boxes.set([left, bottom, right, top], at);
  const isLoop = line[0] === line[line.length - 2] && line[1] === line[line.length - 1];
  // The box comes first, since the halves of a figure of eight cancel in its area.
  return isLoop ? (right - left) * (top - bottom) + SLACK * Math.abs(area) : 0;
}

function fits(boxes: Float64Array, stroke: number, loop: number): boolean {
  for (let axis = 0; axis < 2; axis++) {
    const low = boxes[4 * loop + axis];
    const high = boxes[4 * loop + axis + 2];
    const slack = SLACK * (high - low);
    if (boxes[4 * stroke + axis] < low - slack || boxes[4 * stroke + axis + 2] > high + slack)
      return false;
  }
  return true;
}

function isInside(line: ArrayLike<number>, ring: Ring): boolean {
  if (line.length === 2) return ring.sideOf(line[0], line[1]) > 0;
  const votes = (step: number): number => {
    let sum = 0;
    for (let at = 0; at + 2 < line.length; at += step)
      for (let t = 1 / 6; t < 1; t += 1 / 3)
        sum += ring.sideOf(
          line[at] + t * (line[at + 2] - line[at]),
          line[at + 1] + t * (line[at + 3] - line[at + 1]),
        );
    return sum;
  };
  const step = 2 * Math.ceil(line.length / 2 / SAMPLES);
  return (votes(step) || (step > 2 ? votes(2) : 0)) > 0;
}
