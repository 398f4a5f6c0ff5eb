import type { Linkage } from '@nnchain/clustering';
import { counted, formatLength } from '../../messages';
import { SceneBuilder } from '../../scene/builder';
import { GREY, INK, PALETTE } from '../../scene/colours';
import type { XY } from '../../scene/geometry';
import type { Scene } from '../../scene/scene';
import { drawHeatMap, HEAT_MAP_FOOT, heatMapWidth } from './heat-map';
import { isInMetres, namesOf, titleOf, type Solved } from './products';

/** Up to this many items each get a row. Past it, only the last merges are drawn, in FOLDED_ROWS. */
const MAX_ROWS = 200;
const FOLDED_ROWS = 60;
const MAX_NAME = 32;
const [ROW, TOP, LEFT, TREE_WIDTH, LABEL_WIDTH] = [16, 64, 40, 640, 254];

/** A round step that gives about five ticks. */
function tickStep(range: number): number {
  const power = 10 ** Math.floor(Math.log10(range / 5));
  return [1, 2, 5, 10].map((factor) => factor * power).find((step) => range / step <= 7) ?? range;
}

/** The colour of each cluster, by the number that it has in the other outputs. */
function drawLegend(chart: SceneBuilder, labels: Int32Array, y: number): void {
  const count = labels.reduce((most, label) => Math.max(most, label), 0) + 1;
  PALETTE.slice(0, count).forEach((colour, label) => {
    const x = LEFT + 76 * label;
    chart.dots([[x + 5, y]], { colour, radius: 4.5 }).text(`cluster ${label}`, [x + 14, y + 4]);
  });
  if (count > PALETTE.length) chart.text('then they repeat', [LEFT + 76 * PALETTE.length, y + 4]);
}

/** A dendrogram with its root on the left, and a row for each item or folded cluster. Plain numbers get a heat map. */
export function drawDendrogram(solved: Solved, tree: Linkage): Scene {
  const { file, labels } = solved;
  const { merges, size } = tree;
  const [title, names, inMetres] = [titleOf(solved), namesOf(file), isInMetres(file)];
  const values = 'matrix' in file || inMetres ? undefined : file;
  const rows = size <= MAX_ROWS ? size : FOLDED_ROWS;
  const firstDrawn = 2 * size - rows;
  const field = (cluster: number, at: number): number => merges[4 * (cluster - size) + at];

  // Each cluster's label, or -1 if it spans several; and one item of it.
  const labelOf = new Int32Array(2 * size - 1);
  const sampleOf = labelOf.map((_, cluster) => cluster);
  if (labels) labelOf.set(labels);
  let highest = 0;
  for (let cluster = size; cluster < labelOf.length; cluster++) {
    const [a, b] = [field(cluster, 0), field(cluster, 1)];
    labelOf[cluster] = labelOf[a] === labelOf[b] ? labelOf[a] : -1;
    sampleOf[cluster] = sampleOf[a];
    highest = Math.max(highest, field(cluster, 2));
  }
  const xOf = (height: number): number =>
    Math.round(10 * (LEFT + TREE_WIDTH * (1 - height / (highest || 1)))) / 10;
  const colourOf = (cluster: number): string =>
    labelOf[cluster] < 0 ? INK : PALETTE[labelOf[cluster] % PALETTE.length];
  const heatLeft = LEFT + TREE_WIDTH + 4;
  const labelLeft = heatLeft + (values ? heatMapWidth(values) + 6 : 2);
  const bottom = TOP + rows * ROW;
  const heading = rows < size ? `${title}: the last ${rows - 1} merges` : title;
  const chart = new SceneBuilder(title)
    .text(heading, [LEFT, 24], { size: 15 })
    .text('height', [heatLeft + 22, TOP - 14], { size: 11 });

  const step = tickStep(highest || 1);
  for (let tick = 0; tick * step <= highest; tick++) {
    const x = xOf(tick * step);
    const line: XY[] = [
      [x, TOP - 10],
      [x, bottom],
    ];
    chart
      .lines([line], { colour: GREY, width: 0.5 })
      .text(formatLength(tick * step, inMetres), [x, TOP - 14], { size: 11, anchor: 'middle' });
  }

  const drawn: number[] = [];
  /** Returns where the cluster's branch starts. It goes at most MAX_ROWS deep. */
  function draw(cluster: number): XY {
    const colour = colourOf(cluster);
    if (cluster >= firstDrawn) {
      const [a, b] = [draw(field(cluster, 0)), draw(field(cluster, 1))];
      const x = xOf(field(cluster, 2));
      chart.lines([[a, [x, a[1]], [x, b[1]], b]], { colour, width: 1.5 });
      return [x, (a[1] + b[1]) / 2];
    }
    const y = TOP + ROW * (drawn.push(cluster) - 0.5);
    const x = xOf(cluster < size ? 0 : field(cluster, 2));
    const name = names?.[sampleOf[cluster]].slice(0, MAX_NAME);
    let text = name ?? `row ${cluster + 1}`;
    if (cluster >= size) {
      text = counted(field(cluster, 3), 'item') + (name === undefined ? '' : `, such as ${name}`);
      const wedge: XY[] = [
        [x, y],
        [xOf(0), y - 6],
        [xOf(0), y + 6],
      ];
      chart.areas([{ rings: [wedge], colour }], 0.45);
    }
    chart.text(text, [labelLeft, y + 4], { colour, row: sampleOf[cluster] });
    return [x, y];
  }
  draw(2 * size - 2);
  if (values) {
    const groups = drawn.map((cluster) => itemsOf(tree, cluster));
    drawHeatMap(chart, values, groups, { left: heatLeft, top: TOP, rowHeight: ROW });
  }
  const end = bottom + (values ? HEAT_MAP_FOOT : 0);
  if (labels) drawLegend(chart, labels, end + 24);
  return chart.build({ width: labelLeft + LABEL_WIDTH, height: end + (labels ? 44 : 20) });
}

function itemsOf({ merges, size }: Linkage, root: number): number[] {
  const clusters = [root];
  for (const cluster of clusters)
    if (cluster >= size)
      clusters.push(merges[4 * (cluster - size)], merges[4 * (cluster - size) + 1]);
  return clusters.filter((cluster) => cluster < size);
}
