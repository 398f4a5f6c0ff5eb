// Lengths, transforms and viewports.
import svgpath from 'svgpath';
import type { XY } from '../../geometry/lines';
import type { Matrix } from '../../geometry/matrix';
import type { Style } from './styles';

export const MM_PER_PIXEL = 25.4 / 96;
const PIXELS: Partial<Record<string, number>> = {
  '': 1,
  px: 1,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  q: 96 / 101.6,
  pt: 96 / 72,
  pc: 16,
  em: 16,
  ex: 8,
};
const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/gi;

export const numbersIn = (text = ''): number[] => (text.match(NUMBER) ?? []).map(Number);

/** A length in user units, or NaN if it is none. A percentage is of `whole`. */
export function lengthIn(text: string | undefined, whole: number, otherwise = 0): number {
  if (text === undefined || /^\s*(auto)?\s*$/.test(text)) return otherwise;
  const unit = /[a-z%]*$/i.exec(text.trim())?.[0] ?? '';
  const value = Number(text.trim().slice(0, text.trim().length - unit.length) || NaN);
  return value * (unit === '%' ? whole / 100 : (PIXELS[unit.toLowerCase()] ?? NaN));
}

const DEGREES: Partial<Record<string, number>> = {
  deg: 1,
  grad: 0.9,
  rad: 180 / Math.PI,
  turn: 360,
};

/** A CSS transform list as the attribute has it. Percentages are of `size`. */
function withoutUnits(transform: string, size: XY): string {
  return transform.replace(/(\w+)\s*\(([^()]*)\)/g, (whole, name: string, list: string) => {
    if (!/[a-df-z%]|em/.test(list) && !/^(translate|scale)[XY]$/.test(name)) return whole;
    const values = list
      .trim()
      .split(/[\s,]+/)
      .map((text, at) => {
        const degrees = DEGREES[/[a-z]*$/.exec(text)?.[0] ?? ''];
        const side = name.startsWith('scale') ? 1 : size[name.endsWith('Y') ? 1 : at];
        return degrees ? parseFloat(text) * degrees : lengthIn(text, side);
      });
    if (name.startsWith('skew')) return `${name}(${values.join(' ')})`;
    if (name.endsWith('X')) values.push(+name.startsWith('scale'));
    if (name.endsWith('Y')) values.unshift(+name.startsWith('scale'));
    return `${name.replace(/[XYZ]$/, '')}(${values.join(' ')})`;
  });
}

/** The matrix of a transform list, read from what it does to three points. */
export function matrixOf(transform: string, size: XY = [0, 0]): Matrix {
  const points: number[] = [];
  svgpath('M0 0L1 0L0 1')
    .transform(withoutUnits(transform, size))
    .iterate(([, x, y]) => void points.push(x as number, y as number));
  const [e, f, ax, ay, bx, by] = points;
  return [ax - e, ay - f, bx - e, by - f, e, f];
}

/** How an element's viewBox is fitted into a viewport of this size, and the size in its new units. */
export function viewportOf(
  { viewBox, preserveAspectRatio = '' }: Style,
  [width, height]: XY,
): { matrix: Matrix; size: XY } {
  const [x, y, boxWidth, boxHeight] = numbersIn(viewBox);
  if (!(boxWidth > 0 && boxHeight > 0))
    return { matrix: [1, 0, 0, 1, 0, 0], size: [width, height] };
  let [sx, sy] = [width / boxWidth, height / boxHeight];
  if (!preserveAspectRatio.includes('none'))
    sx = sy = (preserveAspectRatio.includes('slice') ? Math.max : Math.min)(sx, sy);
  const share = (axis: string): number =>
    preserveAspectRatio.includes(`${axis}Min`)
      ? 0
      : preserveAspectRatio.includes(`${axis}Max`)
        ? 1
        : 0.5;
  const left = share('x') * (width - sx * boxWidth) - sx * x;
  const top = share('Y') * (height - sy * boxHeight) - sy * y;
  return { matrix: [sx, 0, 0, sy, left, top], size: [boxWidth, boxHeight] };
}

/** The page in pixels. A side that is not given as a length follows the viewBox. */
export function pageOf({ width, height, viewBox }: Style): XY {
  const [, , boxWidth = 300, boxHeight = 150] = numbersIn(viewBox) as Partial<number[]>;
  const [w, h] = [width, height].map((side) => lengthIn(side, NaN, NaN));
  return [
    w || (h * boxWidth) / boxHeight || boxWidth,
    h || (w * boxHeight) / boxWidth || boxHeight,
  ];
}
