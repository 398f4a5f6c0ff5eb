import { PANEL, type Kernel } from './kernel';

/** tiles.wat in JavaScript, with the same operations in the same order. */
export function scriptKernel(length: number): Kernel {
  const memory = new Float64Array(length);
  return {
    memory,
    tiles(row, end, column, panel, out, stride) {
      for (; row < end; row += panel)
        for (let point = row; point < row + PANEL; point += 2, out += 2 * stride)
          for (let lane = 0; lane < PANEL; lane += 4)
            twoByFour(memory, point, column + lane, panel, out + lane, stride);
    },
    row(at, end, dimension, out, roots) {
      for (; at < end; at += PANEL * dimension, out += PANEL) {
        for (let lane = 0; lane < PANEL; lane += 4)
          oneByFour(memory, at + lane, dimension, out + lane);
        if (roots)
          for (let sum = out; sum < out + PANEL; sum++) memory[sum] = Math.sqrt(memory[sum]);
      }
    },
  };
}

function oneByFour(memory: Float64Array, at: number, dimension: number, out: number): void {
  let sum0 = 0,
    sum1 = 0,
    sum2 = 0,
    sum3 = 0;
  for (let axis = 0; axis < dimension; axis++, at += PANEL) {
    const value = memory[axis];
    sum0 += (value - memory[at]) * (value - memory[at]);
    sum1 += (value - memory[at + 1]) * (value - memory[at + 1]);
    sum2 += (value - memory[at + 2]) * (value - memory[at + 2]);
    sum3 += (value - memory[at + 3]) * (value - memory[at + 3]);
  }
  memory[out] = sum0;
  memory[out + 1] = sum1;
  memory[out + 2] = sum2;
  memory[out + 3] = sum3;
}

function twoByFour(
  memory: Float64Array,
  row: number,
  column: number,
  panel: number,
  out: number,
  stride: number,
): void {
  let a0 = 0,
    a1 = 0,
    a2 = 0,
    a3 = 0,
    b0 = 0,
    b1 = 0,
    b2 = 0,
    b3 = 0;
  for (let at = 0; at < panel; at += PANEL) {
    const a = memory[row + at];
    const b = memory[row + at + 1];
    const c0 = memory[column + at];
    const c1 = memory[column + at + 1];
    const c2 = memory[column + at + 2];
    const c3 = memory[column + at + 3];
    a0 += (a - c0) * (a - c0);
    a1 += (a - c1) * (a - c1);
    a2 += (a - c2) * (a - c2);
    a3 += (a - c3) * (a - c3);
    b0 += (b - c0) * (b - c0);
    b1 += (b - c1) * (b - c1);
    b2 += (b - c2) * (b - c2);
    b3 += (b - c3) * (b - c3);
  }
  memory[out] = a0;
  memory[out + 1] = a1;
  memory[out + 2] = a2;
  memory[out + 3] = a3;
  memory[out + stride] = b0;
  memory[out + stride + 1] = b1;
  memory[out + stride + 2] = b2;
  memory[out + stride + 3] = b3;
}
