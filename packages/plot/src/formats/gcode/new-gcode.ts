import { isStroke, uprightSubpaths, type Drawing } from '../../drawing';
import { startOf } from '../../geometry/segments';
import type { Machine } from '../../machine';
import { decimal } from '../../words';
import { commandsFor, placeIn } from './moves';

/** GRBL acts on !, ~, ? and all bytes past ASCII even in a comment, and LinuxCNC on a comment's first word. */
const comment = (text: string): string => `; ${text.replace(/[^\w #.+-]/g, '_').slice(0, 60)}\n`;

/** A program in millimetres with y up, in which each rapid move comes after the lines for off. */
export function* newGcode(drawing: Drawing, machine: Machine): Generator<string> {
  const linesFor = (
    key: keyof Machine['lines'],
    values: { feed: number; power: number },
  ): string => {
    const text = machine.lines[key].replace(/\{(feed|power)\}/g, (_, name: 'feed' | 'power') =>
      decimal(values[name]),
    );
    // A user's own lines may leave the machine in inches or in relative moves.
    return text && `${text}\n${/G0*(20|91)(?![\d.])/i.test(text) ? 'G21 G90\n' : ''}`;
  };
  const strokes = drawing.items.filter(isStroke);
  const idle = { feed: strokes.length > 0 ? machine.settingsOf(strokes[0]).feed : 1000, power: 0 };
  const off = linesFor('off', idle);
  yield `G21 G90 G17 G94\n${machine.lines.start && off + linesFor('start', idle)}${off}`;
  let [title, pen] = ['', strokes.at(0)?.pen];
  for (const stroke of strokes) {
    const settings = machine.settingsOf(stroke);
    const own = comment(`layer ${stroke.layer.name} ${stroke.pen}`.replace('  ', ' '));
    if (own !== title) yield (title = own);
    if (machine.isPen && stroke.pen !== pen) yield 'M0\n';
    pen = stroke.pen;
    for (const { segments } of uprightSubpaths(drawing, stroke)) {
      const moves = segments.flatMap((segment) => commandsFor(segment, 1));
      moves[0] += ` F${decimal(settings.feed)}`;
      const pass = `G0 ${placeIn(1, startOf(segments[0]))}\n${linesFor('on', settings)}${moves.join('\n')}\n${off}`;
      for (let count = 0; count < settings.passes; count++) yield pass;
    }
  }
  yield `${machine.lines.end && linesFor('end', idle) + (/M0*(2|30)(?!\d)/i.test(machine.lines.end) ? '' : off)}M2\n`;
}
