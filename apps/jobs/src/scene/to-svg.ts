import { batched, type Chunks } from '../write/chunks';
import { escapeXml } from '../write/xml';
import { footerOf } from './footer';
import { arrowheads, LABEL_SIZE, placeLabels, type PlacedLabel, type View } from './layout';
import type { Areas, Dots, Lines, SceneData, Text } from './scene';

/** Drawing is in whole units, which keeps files short. This many make a pixel. */
const UNITS = 8;
/** Steps in one path element: XML parsers refuse very long attributes. */
const STEPS_PER_PATH = 20_000;

const inUnits = (pixels: number): number => Math.round(pixels * UNITS);

/** A scene on a white ground, with its scale bar and legend below it. */
export function svgOf(scene: SceneData): Chunks {
  const footer = footerOf(scene);
  const [width, height] = [footer.width, scene.height + footer.height];
  const view: View = { zoom: 1, x: 0, y: 0, width: scene.width, height: scene.height };
  const taken: PlacedLabel[] = [];
  function* pieces(): Generator<string> {
    const [across, down] = [inUnits(width), inUnits(height)];
    yield `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${across} ${down}" font-family="sans-serif">\n`;
    yield `<title>${escapeXml(scene.title)}</title>\n<rect width="${across}" height="${down}" fill="#fff"/>\n`;
    for (const layer of scene.layers) {
      if (layer.kind === 'lines') yield* linePaths(layer);
      else if (layer.kind === 'dots') yield* dotPaths(layer);
      else if (layer.kind === 'areas') yield* areaPaths(layer);
      else if (layer.kind === 'text') yield textElement(layer);
      else
        for (const { isLeftward, ...label } of placeLabels(layer, view, taken)) {
          const anchor = isLeftward ? 'end' : undefined;
          yield textElement({ ...label, size: LABEL_SIZE, colour: layer.colour, anchor });
        }
      if (layer.kind === 'lines' && layer.arrows) yield arrowPath(layer, layer.arrows, view);
    }
    if (footer.content)
      yield `<g class="legend" transform="translate(0 ${inUnits(scene.height)}) scale(${UNITS})">${footer.content}</g>\n`;
    yield '</svg>\n';
  }
  return batched(pieces());
}

/** Steps too short to see are merged, so the file stays small however many there are. */
function* linePaths({ xy, starts, colour, width }: Lines): Generator<string> {
  const style = `fill="none" stroke="${colour}" stroke-width="${(width * UNITS).toFixed(1)}" stroke-linecap="round" stroke-linejoin="round"`;
  let steps: string[] = [];
  for (let line = 1; line < starts.length; line++) {
    const first = 2 * starts[line - 1];
    let [penX, penY, isDown] = [inUnits(xy[first]), inUnits(xy[first + 1]), false];
    for (let at = first + 2; at < 2 * starts[line]; at += 2) {
      const [dx, dy] = [inUnits(xy[at]) - penX, inUnits(xy[at + 1]) - penY];
      if (Math.abs(dx) + Math.abs(dy) < UNITS / 3) continue;
      steps.push(
        `${isDown ? '' : `M${penX} ${penY}l`}${dx < 0 || !isDown ? '' : ' '}${dx}${dy < 0 ? '' : ' '}${dy}`,
      );
      [penX, penY, isDown] = [penX + dx, penY + dy, steps.length < STEPS_PER_PATH];
      if (isDown) continue;
      yield `<path ${style} d="${steps.join('')}"/>\n`;
      steps = [];
    }
  }
  if (steps.length > 0) yield `<path ${style} d="${steps.join('')}"/>\n`;
}

function arrowPath(lines: Lines, colour: string, view: View): string {
  const heads = arrowheads(lines, view).map((head) => `M${head.flat().map(inUnits).join(' ')}z`);
  return heads.length > 0
    ? `<path class="direction" fill="${colour}" d="${heads.join('')}"/>\n`
    : '';
}

/** Dots that another of the same layer would hide are left out. */
function* dotPaths({ xy, colour, radius }: Dots): Generator<string> {
  const cell = Math.max(1, radius / 2);
  const seen = new Set<number>();
  const steps: string[] = [];
  for (let at = 0; at < xy.length; at += 2) {
    const key = Math.round(xy[at] / cell) * 16_384 + Math.round(xy[at + 1] / cell);
    if (seen.size < seen.add(key).size) steps.push(`M${inUnits(xy[at])} ${inUnits(xy[at + 1])}h.1`);
  }
  const style = `stroke="${colour}" stroke-width="${(2 * radius * UNITS).toFixed(1)}" stroke-linecap="round"`;
  for (let at = 0; at < steps.length; at += STEPS_PER_PATH)
    yield `<path ${style} d="${steps.slice(at, at + STEPS_PER_PATH).join('')}"/>\n`;
}

function* areaPaths({ xy, starts, firstRings, colours, opacity }: Areas): Generator<string> {
  for (const [area, colour] of colours.entries()) {
    let outline = '';
    for (let ring = firstRings[area]; ring < firstRings[area + 1]; ring++)
      outline += `M${Array.from(xy.subarray(2 * starts[ring], 2 * starts[ring + 1]), inUnits).join(' ')}z`;
    yield `<path fill="${colour}" fill-opacity="${opacity}" fill-rule="evenodd" d="${outline}"/>\n`;
  }
}

function textElement({ text, x, y, size, colour, anchor, angle }: Omit<Text, 'kind'>): string {
  const place = angle
    ? `transform="translate(${inUnits(x)} ${inUnits(y)})rotate(${angle})"`
    : `x="${inUnits(x)}" y="${inUnits(y)}"`;
  const style = `font-size="${size * UNITS}" fill="${colour}"${anchor ? ` text-anchor="${anchor}"` : ''}`;
  return `<text ${place} ${style}>${escapeXml(text)}</text>\n`;
}
