// Where the parts that depend on the zoom go: arrowheads, labels and the scale bar. SVG and a
// viewer share this. A `view` takes a place in the scene to a place on the screen.
import type { XY } from './geometry';
import type { Labels, Lines, Scale } from './scene';

export interface View {
  zoom: number;
  /** Where the scene's top left corner is. */
  x: number;
  y: number;
  width: number;
  height: number;
}

const MOST_ARROWS = 80;
const LONGEST_BAR = 200;
export const LABEL_SIZE = 12;

const isInside = ({ width, height }: View, x: number, y: number): boolean =>
  x >= 0 && x <= width && y >= 0 && y <= height;

/** Calls `visit` with the middle of each step that shows, and the step itself. */
function forEachStep(
  { xy, starts }: Lines,
  view: View,
  visit: (x: number, y: number, dx: number, dy: number) => void,
): void {
  const { zoom } = view;
  for (let line = 1; line < starts.length; line++) {
    for (let at = 2 * starts[line - 1] + 2; at < 2 * starts[line]; at += 2) {
      const [dx, dy] = [zoom * (xy[at] - xy[at - 2]), zoom * (xy[at + 1] - xy[at - 1])];
      const [x, y] = [view.x + zoom * xy[at] - dx / 2, view.y + zoom * xy[at + 1] - dy / 2];
      if (isInside(view, x, y)) visit(x, y, dx, dy);
    }
  }
}

/** The three corners of each arrowhead along some lines. */
export function arrowheads(lines: Lines, view: View): XY[][] {
  let total = 0;
  forEachStep(lines, view, (_x, _y, dx, dy) => (total += Math.sqrt(dx * dx + dy * dy)));
  const gap = Math.max(120, total / MOST_ARROWS);
  const heads: XY[][] = [];
  let since = gap;
  forEachStep(lines, view, (x, y, stepX, stepY) => {
    const length = Math.sqrt(stepX * stepX + stepY * stepY);
    since += length;
    // A short step gets an arrow only if no longer one comes.
    if (length === 0 || since < (length < 20 ? 1.5 : 1) * gap) return;
    since = 0;
    const [dx, dy] = [(6 * stepX) / length, (6 * stepY) / length];
    heads.push([
      [x + dx, y + dy],
      [x - dx - 0.8 * dy, y - dy + 0.8 * dx],
      [x - dx + 0.8 * dy, y - dy - 0.8 * dx],
    ]);
  });
  return heads;
}

export interface PlacedLabel {
  text: string;
  /** Where the baseline starts, or ends if the label `isLeftward` of its point. */
  x: number;
  y: number;
  isLeftward: boolean;
  left: number;
  right: number;
}

/** The labels that there is room for, apart from each other and from those in `taken`. It adds them to that. */
export function placeLabels(
  { xy, texts }: Labels,
  view: View,
  taken: PlacedLabel[],
): PlacedLabel[] {
  const before = taken.length;
  texts.forEach((text, i) => {
    const [pointX, pointY] = [view.x + view.zoom * xy[2 * i], view.y + view.zoom * xy[2 * i + 1]];
    if (text === '' || !isInside(view, pointX, pointY)) return;
    const isLeftward = pointX > view.width / 2;
    const [x, y] = [pointX + (isLeftward ? -6 : 6), pointY - 6];
    const end = x + (isLeftward ? -7 : 7) * text.length;
    const [left, right] = [Math.min(x, end), Math.max(x, end)];
    const overlaps = (other: PlacedLabel): boolean =>
      other.left < right && left < other.right && Math.abs(other.y - y) < LABEL_SIZE;
    if (!taken.some(overlaps)) taken.push({ text, x, y, isLeftward, left, right });
  });
  return taken.slice(before);
}

/** A bar of a round length, in pixels, with its caption. A single point has no scale. */
export function scaleBar(
  { perPixel, unit, latitude }: Scale,
  zoom = 1,
  longest = LONGEST_BAR,
): { pixels: number; text: string } | undefined {
  const most = (longest * perPixel) / zoom;
  if (!(most > 1e-200)) return undefined;
  const power = 10 ** Math.floor(Math.log10(most));
  const length = +(
    [5, 2].map((factor) => factor * power).find((each) => each <= most) ?? power
  ).toPrecision(1);
  let text = `${length} ${unit ?? (length === 1 ? 'unit' : 'units')}`;
  if (unit === 'm' && length >= 1000) text = `${length / 1000} km`;
  if (latitude !== undefined)
    text += ` at ${Math.abs(Math.round(latitude))}°${latitude < 0 ? 'S' : 'N'}`;
  return { pixels: Math.round((length * zoom) / perPixel), text };
}
