import { box, type SceneBuilder } from '../../scene/builder';
import { GREY } from '../../scene/colours';
import type { Rows } from './items';

/** Past this many columns, neighbours are averaged. Names are written where a cell is wide enough. */
const MAX_CELLS = 120;
const [MAX_WIDTH, MAX_CELL_WIDTH, MIN_NAMED_WIDTH, MAX_NAME] = [600, 24, 10, 22];
const [BLUE, PALE, RED] = [
  [33, 102, 172],
  [247, 247, 247],
  [178, 24, 43],
];
/** The room that the names and the colour scale take below the cells. */
export const HEAT_MAP_FOOT = 150;

/** From blue at −1 to red at 1. */
function colourOf(level: number): string {
  if (Number.isNaN(level)) return GREY;
  const end = level < 0 ? BLUE : RED;
  return `rgb(${PALE.map((pale, at) => Math.round(pale + Math.abs(level) * (end[at] - pale))).join()})`;
}

/** The ends of the colour scale. They leave out the outer 2% on each side, or one outlier would make the rest pale. */
function scaleOf(sorted: number[]): [number, number] {
  const outer = Math.floor(sorted.length / 50);
  const skipped = sorted[outer] < sorted[sorted.length - 1 - outer] ? outer : 0;
  return [sorted.at(skipped) ?? 0, sorted.at(-1 - skipped) ?? 0];
}

function layoutOf({ points: { dimension } }: Rows): {
  cells: number;
  span: number;
  cellWidth: number;
} {
  const span = Math.ceil(dimension / MAX_CELLS);
  const cells = Math.ceil(dimension / span);
  return { cells, span, cellWidth: Math.min(MAX_CELL_WIDTH, Math.floor(MAX_WIDTH / cells)) };
}

export function heatMapWidth(rows: Rows): number {
  const { cells, cellWidth } = layoutOf(rows);
  return cells * cellWidth;
}

/** One line of cells for each group of rows, with the mean of the values that the group has there. */
export function drawHeatMap(
  chart: SceneBuilder,
  rows: Rows,
  groups: number[][],
  { left, top, rowHeight }: { left: number; top: number; rowHeight: number },
): void {
  const { coords, dimension } = rows.points;
  const { cells, span, cellWidth } = layoutOf(rows);
  const means = groups.map((group) => {
    const [sums, counts] = [new Float64Array(cells), new Float64Array(cells)];
    for (const row of group) {
      for (let axis = 0; axis < dimension; axis++) {
        if (Number.isNaN(coords[row * dimension + axis])) continue;
        sums[Math.floor(axis / span)] += coords[row * dimension + axis];
        counts[Math.floor(axis / span)]++;
      }
    }
    return Array.from(sums, (sum, cell) => sum / counts[cell]);
  });
  const known = means
    .flat()
    .filter((value) => !Number.isNaN(value))
    .sort((a, b) => a - b);
  const [least, most] = scaleOf(known);
  // Values of both signs are pale at 0. Others are pale at their least.
  const [origin, reach] =
    least < 0 && most > 0 ? [0, Math.max(-least, most)] : [least, most - least];
  const fillOf = (value: number): string =>
    colourOf((Math.min(most, Math.max(least, value)) - origin) / (reach || 1));

  const bottom = top + groups.length * rowHeight;
  const scaleTop = bottom + HEAT_MAP_FOOT - 30;
  const size = 10;
  chart.areas([
    ...means.flatMap((line, row) =>
      line.map((value, cell) =>
        box([left + cell * cellWidth, top + row * rowHeight], cellWidth, rowHeight, fillOf(value)),
      ),
    ),
    ...Array.from({ length: 21 }, (_, step) =>
      box([left + 5 * step, scaleTop], 5, 10, fillOf(least + ((most - least) * step) / 20)),
    ),
  ]);
  if (cellWidth >= MIN_NAMED_WIDTH) {
    rows.columnNames.forEach((name, cell) => {
      const x = left + (cell + 0.5) * cellWidth + 3;
      chart.text(name.slice(0, MAX_NAME), [x, bottom + 6], { size, angle: -60, anchor: 'end' });
    });
  } else {
    const runs = span > 1 ? `, averaged in runs of ${span}` : '';
    chart.text(`${dimension} columns${runs}`, [left, bottom + 14], { size });
  }
  const rounded = (value: number): string => String(Number(value.toPrecision(3)));
  const gaps = known.length < groups.length * cells ? '; grey is missing' : '';
  const lowEnd = (known[0] < least ? '≤ ' : '') + rounded(least);
  const highEnd = (known[known.length - 1] > most ? '≥ ' : '') + rounded(most);
  chart
    .text(lowEnd, [left - 4, scaleTop + 9], { size, anchor: 'end' })
    .text(highEnd + gaps, [left + 109, scaleTop + 9], { size });
}
