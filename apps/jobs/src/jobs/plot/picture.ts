import { drawingLines } from '@nnchain/plot';
import { mapOf, sizeFor } from '../../scene/builder';
import { GREY, PALETTE } from '../../scene/colours';
import type { XY } from '../../scene/geometry';
import type { Scene } from '../../scene/scene';
import { lengthIn, type Plot } from './products';

/** The drawing twice, as saved and as ordered, with the pen-up moves over it. */
export function scene({ drawing, ordered, home, before, after }: Plot): Scene {
  const plots = [drawing, ordered.drawing];
  const isSvg = drawing.format === 'svg';
  const captions = [
    `As saved: ${lengthIn(drawing, before.travel)} ${ordered.isCut ? 'of travel' : 'with the pen up'}`,
    `Ordered: ${lengthIn(drawing, after.travel)}`,
  ];
  const lines = plots.map((plot) => drawingLines(plot).map(({ points }) => points));
  // SVG has y down the page.
  const upright = ([x, y]: XY): XY => [x, isSvg ? -y : y];
  const [left, top, right, bottom] = boxOf([...lines[0].flat(), ...(home ? [home] : [])]);
  const box = isSvg ? [left, -bottom, right, -top] : [left, top, right, bottom];
  const [width, height] = [box[2] - box[0], box[3] - box[1]];
  const gap = 0.08 * Math.max(width, height) || 1;
  const shift: XY = width > 2 * height ? [0, -height - gap] : [width + gap, 0];
  const corners = [box[0], box[1] + shift[1], box[2] + shift[0], box[3]];
  const picture = mapOf('Pen-up moves before and after', [
    { coords: Float64Array.from(corners), dimension: 2 },
  ]);

  const size = sizeFor(lines[0].length, 1);
  plots.forEach((_, side) => {
    const place = (point: XY): XY => [
      upright(point)[0] + side * shift[0],
      upright(point)[1] + side * shift[1],
    ];
    const placed = (all: XY[][]): XY[][] => all.map((line) => line.map(place));
    if (ordered.isCut) drawInOrder(picture, placed(lines[side]), 1.5 * size, side === 1);
    else picture.lines(placed(lines[side]), { colour: GREY, width: size });
    picture.lines(placed(penUpMoves(lines[side], home)), {
      colour: ordered.isCut ? GREY : PALETTE[0],
      width: size,
    });
    const last = lines[side][lines[side].length - 1];
    picture.dots([place(home ?? lines[side][0][0])], { colour: PALETTE[1], radius: 5 });
    if (!home) picture.dots([place(last[last.length - 1])], { colour: PALETTE[2], radius: 5 });
    const corner: XY = [box[0] + side * shift[0], box[3] + side * shift[1] + gap / 5];
    picture.text(captions[side], corner, { size: 15 });
  });
  if (ordered.isCut)
    picture
      .explain('line', shadeAt(0), 'cut first')
      .explain('line', shadeAt(1), 'cut last')
      .explain('line', GREY, 'travel');
  else picture.explain('line', GREY, 'ink').explain('line', PALETTE[0], 'pen up');
  picture.explain('dot', PALETTE[1], home ? 'home' : 'start');
  return (home ? picture : picture.explain('dot', PALETTE[2], 'end')).build({
    unit: drawing.format === 'geojson' ? undefined : 'mm',
  });
}

const SHADES = 24;
/** With more cuts than this, their numbers would hide them. */
const MOST_NUMBERED = 60;

const shadeAt = (share: number): string => `hsl(${Math.round(210 + 150 * share)},70%,45%)`;

/** The cuts go from blue to red, and a few are numbered where they begin. */
function drawInOrder(
  picture: ReturnType<typeof mapOf>,
  cuts: XY[][],
  width: number,
  isNumbered: boolean,
): void {
  const shades = Math.min(SHADES, cuts.length);
  for (let shade = 0; shade < shades; shade++) {
    const [from, to] = [shade, shade + 1].map((at) => Math.floor((at * cuts.length) / shades));
    picture.lines(cuts.slice(from, to), {
      colour: shadeAt(shade / Math.max(1, shades - 1)),
      width,
    });
  }
  if (isNumbered && cuts.length <= MOST_NUMBERED)
    cuts.forEach(([start], at) => picture.text(String(at + 1), start, { size: 11 }));
}

function boxOf(points: XY[]): number[] {
  return points.reduce(
    (box, [x, y]) => [
      Math.min(box[0], x),
      Math.min(box[1], y),
      Math.max(box[2], x),
      Math.max(box[3], y),
    ],
    [Infinity, Infinity, -Infinity, -Infinity],
  );
}

function penUpMoves(lines: XY[][], home: XY | undefined): XY[][] {
  const all = home ? [[home], ...lines, [home]] : lines;
  return all.slice(1).map((line, at) => [all[at][all[at].length - 1], line[0]]);
}
