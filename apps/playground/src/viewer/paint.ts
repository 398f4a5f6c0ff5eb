// Draws a scene's layers. Places follow the view, and marks and labels keep their size.
import { arrowheads, LABEL_SIZE, placeLabels } from '@nnchain/jobs';
import type { Areas, Dots, Labels, Layer, Lines, PlacedLabel, Text, View } from '@nnchain/jobs';

type Pen = CanvasRenderingContext2D;

/** Labels are shown once no more than so many of a layer are in view. */
const MOST_LABELS = 400;
/** A browser strokes many short paths far faster than one long one. */
const STEPS_IN_PATH = 500;
const HIGHLIGHT = '#ff2d87';

/** A bit for each side of the view that a point lies beyond. */
const sidesOf = ({ width, height }: View, x: number, y: number): number =>
  +(x < -10) | (+(x > width + 10) << 1) | (+(y < -10) << 2) | (+(y > height + 10) << 3);

/** Says which of a layer's marks are drawn. */
type Choice = (mark: number) => boolean;

function paintLines(
  pen: Pen,
  { xy, starts, colour, width }: Lines,
  view: View,
  isChosen: Choice,
): void {
  pen.strokeStyle = colour;
  pen.lineWidth = Math.max(width, Math.min(1.3, width * view.zoom), 0.6);
  pen.beginPath();
  for (let line = 0, steps = 0; line + 1 < starts.length; line++) {
    if (!isChosen(line)) continue;
    let [lastX, lastY, lastSides, isDown] = [NaN, NaN, 15, false];
    for (let at = starts[line]; at < starts[line + 1]; at++) {
      const x = view.x + view.zoom * xy[2 * at];
      const y = view.y + view.zoom * xy[2 * at + 1];
      const sides = sidesOf(view, x, y);
      if (Math.abs(x - lastX) + Math.abs(y - lastY) < 0.7 && at + 1 < starts[line + 1]) continue;
      if (at > starts[line] && (sides & lastSides) === 0) {
        if (!isDown) pen.moveTo(lastX, lastY);
        pen.lineTo(x, y);
        isDown = ++steps % STEPS_IN_PATH !== 0;
        if (!isDown) {
          pen.stroke();
          pen.beginPath();
        }
      } else isDown = false;
      [lastX, lastY, lastSides] = [x, y, sides];
    }
  }
  pen.stroke();
}

function paintArrows(pen: Pen, lines: Lines, view: View): void {
  pen.fillStyle = lines.arrows ?? '';
  pen.beginPath();
  for (const [first, ...others] of arrowheads(lines, view)) {
    pen.moveTo(...first);
    for (const corner of others) pen.lineTo(...corner);
  }
  pen.fill();
}

function paintDots(pen: Pen, { xy, colour, radius }: Dots, view: View, isChosen: Choice): void {
  // The fine dots of a crowded picture grow as the zoom makes room for them.
  const size = Math.max(radius, Math.min(3, radius * view.zoom), xy.length > 4e4 ? 0.6 : 1.5);
  pen.fillStyle = colour;
  for (let dot = 0; 2 * dot < xy.length; dot++) {
    const x = view.x + view.zoom * xy[2 * dot];
    const y = view.y + view.zoom * xy[2 * dot + 1];
    if (sidesOf(view, x, y) !== 0 || !isChosen(dot)) continue;
    if (size < 1.5) pen.fillRect(x - size, y - size, 2 * size, 2 * size);
    else {
      pen.beginPath();
      pen.arc(x, y, size, 0, 2 * Math.PI);
      pen.fill();
    }
  }
}

export function outlineOf({ xy, starts, firstRings }: Areas, area: number, view: View): Path2D {
  const path = new Path2D();
  for (let ring = firstRings[area]; ring < firstRings[area + 1]; ring++) {
    for (let at = starts[ring]; at < starts[ring + 1]; at++)
      path[at === starts[ring] ? 'moveTo' : 'lineTo'](
        view.x + view.zoom * xy[2 * at],
        view.y + view.zoom * xy[2 * at + 1],
      );
    path.closePath();
  }
  return path;
}

function paintAreas(pen: Pen, areas: Areas, view: View): void {
  pen.globalAlpha = areas.opacity;
  areas.colours.forEach((colour, area) => {
    pen.fillStyle = colour;
    pen.fill(outlineOf(areas, area, view), 'evenodd');
  });
  pen.globalAlpha = 1;
}

/** A chart's text must fit its place, so it shrinks with the chart. */
function paintText(
  pen: Pen,
  { text, x, y, size, colour, anchor, angle = 0 }: Text,
  view: View,
): void {
  pen.save();
  pen.translate(view.x + view.zoom * x, view.y + view.zoom * y);
  pen.rotate((angle * Math.PI) / 180);
  pen.font = `${size * Math.min(view.zoom, 1.2)}px sans-serif`;
  pen.fillStyle = colour;
  pen.textAlign = anchor === 'middle' ? 'center' : (anchor ?? 'start');
  pen.fillText(text, 0, 0);
  pen.restore();
}

function paintLabels(pen: Pen, labels: Labels, view: View, taken: PlacedLabel[]): void {
  const { xy, texts } = labels;
  let inView = 0;
  for (let at = 0; at < texts.length; at++)
    inView += +(
      sidesOf(view, view.x + view.zoom * xy[2 * at], view.y + view.zoom * xy[2 * at + 1]) === 0
    );
  if (inView > MOST_LABELS) return;
  Object.assign(pen, {
    font: `${LABEL_SIZE + 1}px sans-serif`,
    fillStyle: labels.colour,
    strokeStyle: '#fff',
    lineWidth: 3,
  });
  for (const { text, x, y, isLeftward } of placeLabels(labels, view, taken)) {
    pen.textAlign = isLeftward ? 'end' : 'start';
    pen.strokeText(text, x, y);
    pen.fillText(text, x, y);
  }
}

/** Labels go on top, and those of later details have the first claim to room. */
export function paint(pen: Pen, layers: Layer[], details: Layer[], view: View): void {
  pen.lineCap = pen.lineJoin = 'round';
  for (const layer of [...layers, ...details]) {
    if (layer.kind === 'lines') paintLines(pen, layer, view, () => true);
    if (layer.kind === 'lines' && layer.arrows) paintArrows(pen, layer, view);
    if (layer.kind === 'dots') paintDots(pen, layer, view, () => true);
    if (layer.kind === 'areas') paintAreas(pen, layer, view);
    if (layer.kind === 'text') paintText(pen, layer, view);
  }
  const taken: PlacedLabel[] = [];
  for (const layer of [...layers, ...[...details].reverse()])
    if (layer.kind === 'labels') paintLabels(pen, layer, view, taken);
}

/** Marks out all that belongs to one row of the table. */
export function highlight(pen: Pen, layers: Layer[], view: View, row: number): void {
  for (const layer of layers) {
    if (layer.kind === 'text') {
      if (layer.row === row) paintText(pen, { ...layer, colour: HIGHLIGHT }, view);
      continue;
    }
    const { rows } = layer;
    if (!rows?.includes(row)) continue;
    const isChosen = (mark: number): boolean => rows[mark] === row;
    if (layer.kind === 'lines')
      paintLines(pen, { ...layer, colour: HIGHLIGHT, width: 4 }, view, isChosen);
    if (layer.kind === 'dots') {
      paintDots(pen, { ...layer, colour: HIGHLIGHT, radius: 10 }, view, isChosen);
      paintDots(pen, { ...layer, colour: '#fff', radius: 4 }, view, isChosen);
    }
    Object.assign(pen, { strokeStyle: HIGHLIGHT, lineWidth: 3 });
    if (layer.kind === 'areas')
      rows.forEach((own, area) => own === row && pen.stroke(outlineOf(layer, area, view)));
  }
}
