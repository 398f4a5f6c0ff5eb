// Excellon drill files. A hole is a stroke of no length, as wide as its drill, and each tool is a layer.
import { inputError } from '@nnchain/spatial-index/toolkit';
import {
  firstPoint,
  isStroke,
  lastPoint,
  plainStroke,
  redrawn,
  uprightSubpaths,
  type Drawing,
  type Item,
  type Layer,
} from '../drawing';
import { isSamePlace, type XY } from '../geometry/lines';
import { polyline } from '../geometry/segments';
import { circle, circleOf } from '../geometry/toolpath';
import { counted, decimal, quoted } from '../words';
import type { Format } from './format';

export const drill: Format = {
  opens: (head) => /^[ \t]*(M48\b|T\d+(?:[FS]\d+)*C[\d.]+)/m.test(head),
  read,
  write: (drawing) => (drawing.format === 'drill' ? rewritten(drawing) : fromCircles(drawing)),
};

const NUMBER = String.raw`([+-]?(?:\d+\.?\d*|\.\d+))`;
const PLACE = `(?:X${NUMBER})?(?:Y${NUMBER})?`;
const HOLE = new RegExp(`^(?=[XY])${PLACE}(?:(G85)${PLACE})?$`);
/** Routing, repeats, patterns, offsets and relative coordinates depend on the order. */
const ORDERED =
  /^(G0?[0-3](?!\d)|G3[23]|G8[2-7]|G9[1-3]|M0[128]|M1[5-7]|M2[5-7]|M[789]0|M9[789]|R\d|P\d|ICI(?!,OFF)|[XY])/;

/** How a file writes its coordinates. */
class Numbers {
  unit: number | undefined;
  /** Whether the zeros in front are kept, so that those behind may be left out. */
  keepsLeading = false;
  digits: number[] | undefined;
  isGuessed = false;

  learn(line: string): void {
    if (/^(METRIC|M71)/.test(line)) this.unit = 1;
    if (/^(INCH|M72)/.test(line)) this.unit = 25.4;
    if (/^(METRIC|INCH)/.test(line)) this.keepsLeading = line.includes('LZ');
    const pattern = /^(?:METRIC|INCH).*,(0+)\.(0+)/
      .exec(line)
      ?.slice(1)
      .map(({ length }) => length);
    this.digits =
      pattern ?? /^;.*FORMAT\D{0,3}(\d)[:.](\d)/.exec(line)?.slice(1).map(Number) ?? this.digits;
  }

  millimetres(text: string): number {
    const unit = this.unit ?? 25.4;
    if (text.includes('.')) return unit * Number(text);
    this.isGuessed ||= !this.digits && unit === 1;
    const [whole, decimals] = this.digits ?? (unit === 1 ? [3, 3] : [2, 4]);
    return (
      (unit * Number(text)) /
      10 ** (this.keepsLeading ? text.replace(/\D/, '').length - whole : decimals)
    );
  }
}

function read(text: string): Drawing {
  const items: Item<string>[] = [];
  const numbers = new Numbers();
  const diameters = new Map<number, number>();
  let layer: Layer = { name: '', isSealed: true };
  let tool = 0;
  let [x, y] = ['0', '0'];
  text
    .trim()
    .split(/\r*\n|\r/)
    .forEach((written, at) => {
      const line = written.trim().toUpperCase();
      const code = line.replace(/;.*|\s/g, '');
      const hole = HOLE.exec(code) as (string | undefined)[] | null;
      if (hole) {
        // A coordinate that is left out is that of the hole before.
        const ends = (hole[3] ? [1, 4] : [1]).map(
          (first) => ([x, y] = [hole[first] ?? x, hole[first + 1] ?? y]),
        );
        const points = ends.map((end) => end.map((each) => numbers.millimetres(each)) as XY);
        const origin = ends.map(([endX, endY]) => `X${endX}Y${endY}`).join('G85');
        const stroke = plainStroke(polyline([points[0], points[points.length - 1]], false), {
          origin,
          layer,
          pen: '#000000',
          look: undefined,
        });
        items.push({ ...stroke, width: diameters.get(tool) ?? 0, isFixed: true });
        return;
      }
      if (ORDERED.test(code) && !/^G93X0*Y0*$/.test(code))
        throw inputError(
          'ERR_UNSUPPORTED',
          `line ${at + 1}: ${quoted(line)} is not a plain hole or slot, so the holes cannot be moved safely`,
        );
      numbers.learn(line);
      const [, number, diameter] = (/^T(\d+)(?:.*C([\d.]+))?/.exec(code) ?? []) as Partial<
        string[]
      >;
      if (number) tool = Number(number);
      if (diameter) diameters.set(tool, (numbers.unit ?? 25.4) * parseFloat(diameter) || 0);
      if (code !== '') layer = { name: `T${tool}`, isSealed: true };
      items.push({ origin: written, layer, isVisible: false, isWall: code !== '' });
    });
  const warnings = [];
  if (numbers.unit === undefined) warnings.push('it names no units, so they are taken as inches');
  if (numbers.isGuessed)
    warnings.push(
      'it does not say where the decimal point is, so three digits are taken before it and three after',
    );
  return { format: 'drill', warnings, items };
}

function rewritten({ items }: Drawing): string[] {
  return (items as Item<string>[]).map(({ origin }) => `${origin}\n`);
}

/** Each circle is a hole, and each size has a tool. */
function* fromCircles(drawing: Drawing): Generator<string> {
  const circles = drawing.items
    .filter(isStroke)
    .flatMap((stroke) => uprightSubpaths(drawing, stroke))
    .map(circleOf);
  const tools = new Map<string, string[]>();
  for (const each of circles) {
    if (!each) {
      const others = counted(circles.filter((one) => !one).length, 'other stroke');
      throw inputError(
        'ERR_UNSUPPORTED',
        `a drill file can hold only circles, but the drawing has ${others}`,
      );
    }
    const size = (2 * each.radii[0]).toFixed(3);
    const [x, y] = each.centre.map((value) => Number(decimal(value, 3)).toFixed(3));
    if (!tools.get(size)?.push(`X${x}Y${y}\n`)) tools.set(size, [`X${x}Y${y}\n`]);
  }
  yield `M48\nMETRIC\n${[...tools.keys()].map((size, at) => `T${at + 1}C${size}\n`).join('')}%\nG90\nG05\n`;
  yield* [...tools.values()].map((holes, at) => `T${at + 1}\n${holes.join('')}`);
  yield 'M30\n';
}

/** For other formats, each hole as a circle of its size. A slot stays its centre line. */
export function withRoundHoles(drawing: Drawing): Drawing {
  const items = drawing.items.map((item) =>
    isStroke(item) && item.width > 0 && isSamePlace(firstPoint(item), lastPoint(item))
      ? redrawn(item, [circle(firstPoint(item), item.width / 2)])
      : item,
  );
  return { ...drawing, items };
}
