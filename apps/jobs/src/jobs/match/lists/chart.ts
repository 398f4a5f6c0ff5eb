import { box, SceneBuilder } from '../../../scene/builder';
import { GREY, PALETTE } from '../../../scene/colours';
import type { Scene } from '../../../scene/scene';
import type { MatchedLists } from './assign';
import { groupsOf, titleOf } from './products';

/** Slices narrower than this many pixels are left to a viewer that zooms. */
const NARROWEST = 4;

/** A bar chart of how many got which choice. Each row is a slice of its bar. */
export function scene(matched: MatchedLists): Scene {
  const { partners } = matched;
  const title = titleOf(matched);
  const leftOver = [...partners.keys()].filter((row) => partners[row] < 0);
  const bars = [
    ...groupsOf(matched).map((group) => ({ ...group, colour: PALETTE[0] })),
    { rows: leftOver, label: 'left over', colour: GREY },
  ];
  const scale = 440 / Math.max(...bars.map(({ rows }) => rows.length));
  const start = Math.max(130, ...bars.map(({ label }) => 20 + 8 * label.length));
  const chart = new SceneBuilder(title).text(title, [20, 30], { size: 14 });
  bars.forEach(({ rows, label, colour }, at) => {
    const [top, width] = [52 + 32 * at, Math.round(rows.length * scale)];
    const slices = (gap: number): SceneBuilder =>
      chart.areas(
        rows.map((row, i) => ({ ...box([start + i * scale, top], scale - gap, 24, colour), row })),
      );
    if (scale >= NARROWEST) slices(1);
    else chart.areas([box([start, top], width, 24, colour)]).detail(() => slices(0));
    chart
      .text(label, [start - 8, top + 17], { size: 14, anchor: 'end' })
      .text(rows.length.toLocaleString('en-US'), [start + 8 + width, top + 17], { size: 14 });
  });
  return chart.build({
    width: Math.max(start + 530, 40 + 7 * title.length),
    height: 70 + 32 * bars.length,
  });
}
