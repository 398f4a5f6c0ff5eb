// The geometry of SVG's shapes, as subpaths and back.
import svgpath from 'svgpath';
import type { XY } from '../../geometry/lines';
import {
  arcOf,
  endOf,
  isLine,
  closed,
  polyline,
  startOf,
  type Segment,
  type Subpath,
} from '../../geometry/segments';
import { lengthIn, numbersIn } from './coordinates';
import type { Style } from './styles';

/** Each shape, with the attributes that hold its geometry. */
export const GEOMETRY: Partial<Record<string, string[]>> = {
  path: ['d'],
  line: ['x1', 'y1', 'x2', 'y2'],
  polyline: ['points'],
  polygon: ['points'],
  rect: ['x', 'y', 'width', 'height', 'rx', 'ry'],
  circle: ['cx', 'cy', 'r'],
  ellipse: ['cx', 'cy', 'rx', 'ry'],
};

/** `size` is the viewport's, for percentages. Geometry that cannot be read throws a SyntaxError. */
export function subpathsOf(shape: string, attributes: Style, size: XY): Subpath[] {
  if (shape === 'path') return parsePath(attributes.d ?? '');
  if (shape.startsWith('poly')) {
    if (/[^\d\s,.e+-]/i.test(attributes.points ?? ''))
      throw new SyntaxError('its points are not all numbers');
    const values = numbersIn(attributes.points);
    const points = Array.from({ length: values.length >> 1 }, (_, at): XY => [
      values[2 * at],
      values[2 * at + 1],
    ]);
    return points.length < 2 ? [] : [polyline(points, shape === 'polygon')];
  }
  const length = (name: string, otherwise = 0): number => {
    const whole = name === 'r' ? Math.hypot(...size) / Math.SQRT2 : size[+/y|height/.test(name)];
    const value = lengthIn(attributes[name], whole, otherwise);
    if (Number.isFinite(value)) return value;
    throw new SyntaxError(`its ${name} is not a length`);
  };
  if (shape === 'line')
    return [
      polyline(
        [
          [length('x1'), length('y1')],
          [length('x2'), length('y2')],
        ],
        false,
      ),
    ];
  let [rx, ry] =
    shape === 'circle'
      ? [length('r'), length('r')]
      : [length('rx', length('ry')), length('ry', length('rx'))];
  if (shape !== 'rect') {
    const [x, y] = [length('cx'), length('cy')];
    const arc = `A${rx} ${ry} 0 0 1 `;
    return rx > 0 && ry > 0
      ? parsePath(
          `M${x + rx} ${y}${arc}${x} ${y + ry}${arc}${x - rx} ${y}${arc}${x} ${y - ry}${arc}${x + rx} ${y}Z`,
        )
      : [];
  }
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) => length(name));
  const [right, bottom] = [x + width, y + height];
  if (!(width > 0 && height > 0)) return [];
  if (!(rx > 0 && ry > 0))
    return [
      polyline(
        [
          [x, y],
          [right, y],
          [right, bottom],
          [x, bottom],
        ],
        true,
      ),
    ];
  [rx, ry] = [Math.min(rx, width / 2), Math.min(ry, height / 2)];
  const arc = `A${rx} ${ry} 0 0 1 `;
  return parsePath(
    `M${x + rx} ${y}H${right - rx}${arc}${right} ${y + ry}V${bottom - ry}${arc}${right - rx} ${bottom}` +
      `H${x + rx}${arc}${x} ${bottom - ry}V${y + ry}${arc}${x + rx} ${y}Z`,
  );
}

function parsePath(data: string): Subpath[] {
  const path = svgpath(data);
  const { err } = path as unknown as { err: string };
  if (err) throw new SyntaxError(`its path data is not valid: ${err.replace('SvgPath: ', '')}`);
  const subpaths: Subpath[] = [];
  let segments: Segment[] = [];
  let start: XY = [0, 0];
  let pen = start;
  const finish = (): unknown => segments.length > 0 && subpaths.push({ segments, isClosed: false });
  path
    .abs()
    .unshort()
    .iterate(([letter, ...rest]) => {
      const command = letter.toUpperCase();
      // Relative commands leave noise in the last digits, which would keep a loop from closing.
      const values = (rest as number[]).map((value) => +value.toPrecision(13));
      if (command === 'M' || command === 'Z') {
        if (command === 'M') finish();
        else subpaths.push(closed(segments, start));
        segments = [];
        pen = start = command === 'M' ? [values[0], values[1]] : start;
        return;
      }
      if (command === 'H') values.push(pen[1]);
      if (command === 'V') values.unshift(pen[0]);
      const points = Array.from({ length: values.length >> 1 }, (_, at): XY => [
        values[2 * at],
        values[2 * at + 1],
      ]);
      segments.push(command === 'A' ? arcOf(pen, values) : [pen, ...points]);
      pen = endOf(segments[segments.length - 1]);
    });
  finish();
  return subpaths;
}

const number = (value: number): string => String(+value.toPrecision(12));
const pair = ([x, y]: XY): string => `${number(x)},${number(y)}`;

export function pathData(subpaths: Subpath[]): string {
  return subpaths
    .map(({ segments, isClosed }) => {
      const drawn =
        isClosed && segments.length > 1 && isLine(segments[segments.length - 1])
          ? segments.slice(0, -1)
          : segments;
      return `M${pair(startOf(segments[0]))}${drawn.map(commandOf).join('')}${isClosed ? 'Z' : ''}`;
    })
    .join('');
}

function commandOf(segment: Segment): string {
  if (Array.isArray(segment))
    return 'LQC'[segment.length - 2] + segment.slice(1).map(pair).join(' ');
  const { radii, tilt, sweep, to } = segment;
  return `A${pair(radii)} ${number((tilt * 180) / Math.PI)} ${+(Math.abs(sweep) > Math.PI)} ${+(sweep > 0)} ${pair(to)}`;
}

/** An element's name and geometry for these subpaths. Lines, polylines and polygons stay what they were. */
export function shapeOf(
  was: string,
  subpaths: Subpath[],
): { shape: string; geometry: Record<string, string> } {
  const [{ segments, isClosed }] = subpaths;
  const isStraight = subpaths.length === 1 && segments.every(isLine);
  const points = [startOf(segments[0]), ...segments.map(endOf)];
  if (isStraight && was === 'line' && segments.length === 1) {
    const [x1, y1, x2, y2] = points.flat().map(number);
    return { shape: was, geometry: { x1, y1, x2, y2 } };
  }
  if (isStraight && was === (isClosed ? 'polygon' : 'polyline'))
    return {
      shape: was,
      geometry: {
        points: points
          .slice(0, isClosed ? -1 : undefined)
          .map(pair)
          .join(' '),
      },
    };
  return { shape: 'path', geometry: { d: pathData(subpaths) } };
}
