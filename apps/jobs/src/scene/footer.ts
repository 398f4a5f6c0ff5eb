// The band below a picture in SVG: a scale bar, and a legend.
import { escapeXml } from '../write/xml';
import { INK } from './colours';
import { scaleBar } from './layout';
import type { LegendEntry, SceneData } from './scene';

/** In pixels. */
const [LEFT, LINE, LEAST_WIDTH, CHARACTER] = [40, 22, 560, 6.8];

const textAt = (x: number, y: number, text: string): string =>
  `<text x="${x}" y="${y + 4}" font-size="12" fill="${INK}">${escapeXml(text)}</text>`;

function markAt(x: number, y: number, mark: LegendEntry['mark'], colour: string): string {
  if (mark === 'dot') return `<circle cx="${x + 7}" cy="${y}" r="4.5" fill="${colour}"/>`;
  if (mark === 'area')
    return `<circle cx="${x + 7}" cy="${y}" r="7" fill="${colour}" opacity="0.25"/>`;
  const head = mark === 'arrow' ? `<path d="M${x + 6} ${y - 4}l9 4l-9 4z" fill="${colour}"/>` : '';
  return `<path d="M${x} ${y}h13" stroke="${colour}" stroke-width="2"/>${head}`;
}

/** The footer's elements, from its own top left, and its size. It may be wider than the picture. */
export function footerOf(scene: SceneData): { content: string; width: number; height: number } {
  const { scale, legend } = scene;
  if (!scale && legend.length === 0) return { content: '', width: scene.width, height: 0 };
  const width = Math.max(LEAST_WIDTH, scene.width);
  const parts = [];
  const bar = scale && scaleBar(scale);
  if (bar) {
    parts.push(
      `<path class="scale-bar" d="M${LEFT} 0v8m0-4h${bar.pixels}m0-4v8" stroke="${INK}" stroke-width="1.5"/>` +
        textAt(LEFT + bar.pixels + 8, 4, bar.text),
    );
  }
  let [x, y] = [LEFT, scale ? 4 + LINE : 4];
  for (const { mark, colour, text } of legend) {
    const colours = [colour].flat();
    const marks = 11 * colours.length + 10;
    const room = Math.round(marks + CHARACTER * text.length + 20);
    if (x > LEFT && x + room > width) [x, y] = [LEFT, y + LINE];
    parts.push(
      ...colours.map((each, i) => markAt(x + 11 * i, y, mark, each)),
      textAt(x + marks, y, text),
    );
    x += room;
  }
  const ground = `<rect y="-6" width="${width}" height="${y + LINE + 6}" fill="#fff"/>`;
  return { content: ground + parts.join('\n'), width, height: y + LINE };
}
