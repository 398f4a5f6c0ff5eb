// Writes a program's cuts in their new order. Each restates what it relied on from the lines before it.
import { inMillimetres, isStroke, type Drawing, type Item, type Stroke } from '../../drawing';
import type { XY } from '../../geometry/lines';
import { startOf } from '../../geometry/segments';
import { decimal } from '../../words';
import { commandsFor, lengthIn, placeIn } from './moves';
import type { Action, Cut, Fixture, Program, State } from './program';

export function rewrittenGcode(drawing: Drawing): string[] {
  const writer = new Writer((drawing.source as Program).unit);
  const items = drawing.items as Item<Cut | Fixture>[];
  for (const item of items)
    if (isStroke(item)) writer.cut(item as Stroke<Cut>);
    else writer.keep(item.origin as Fixture);
  if (!writer.hasEnded) writer.keep({ line: 'M2', state: {} });
  return writer.lines.map((line) => `${line}\n`);
}

class Writer {
  readonly lines: string[] = [];
  hasEnded = false;
  private readonly state: State = {};
  private hasModes = false;

  constructor(private readonly unit: number) {}

  cut(stroke: Stroke<Cut>): void {
    const { approach, lead, steps, tail } = stroke.origin;
    const [{ segments }] = inMillimetres(stroke);
    this.travel(startOf(segments[0]), approach);
    for (const action of lead) this.act(action);
    segments.forEach((segment, at) => {
      const { actions, state } = steps[Math.min(at, steps.length - 1)];
      for (const action of actions) this.act(action);
      this.act({ after: state, isFed: true });
      for (const command of commandsFor(segment, this.unit))
        this.move(command + this.feedWord(state));
    });
    for (const action of tail) this.act(action);
  }

  keep(fixture: Fixture): void {
    if ('comment' in fixture) this.lines.push(fixture.comment);
    else if ('action' in fixture) this.act(fixture.action);
    else if ('to' in fixture) this.travel(fixture.to, fixture.state);
    else {
      this.act({ after: fixture.state });
      if (/^M(2|30)$/.test(fixture.line) || (fixture.line === '%' && this.hasModes)) this.stop();
      this.lines.push(fixture.line);
      if (fixture.line.includes('\n')) this.hasModes = false;
      // Homing, a change of tool or a hand at a pause may have moved Z.
      if (!this.hasModes || /M[016]$/.test(fixture.line)) this.state.z = undefined;
      if (/M6$/.test(fixture.line)) this.state.spindle = undefined;
    }
  }

  private stop(): void {
    if ((this.state.spindle ?? 5) !== 5 && !this.hasEnded) this.act({ after: { spindle: 5 } });
    this.hasEnded = true;
  }

  private travel(to: XY, state: State): void {
    this.act({ after: state });
    this.move(`G0 ${placeIn(this.unit, to)}`);
  }

  /** The beam goes off before Z moves, and on after. */
  private act({ after, isFed, text }: Action): void {
    const { state, lines } = this;
    const changes = (key: keyof State): boolean =>
      after[key] !== undefined && after[key] !== state[key];
    if (after.spindle === 5 && changes('spindle')) lines.push(`M${(state.spindle = 5)}`);
    if (changes('z'))
      this.move(
        `G${isFed ? 1 : 0} Z${lengthIn(this.unit, after.z ?? 0)}${isFed ? this.feedWord(after) : ''}`,
      );
    if (changes('air')) lines.push(after.air ?? '');
    if (changes('output')) lines.push(after.output ?? '');
    if (changes('spindle') || changes('power')) {
      const spindle = after.spindle ?? state.spindle ?? 5;
      lines.push(
        [
          ...(spindle === 5 ? [] : [`M${spindle}`]),
          ...(after.power === undefined ? [] : [`S${decimal(after.power)}`]),
        ].join(' '),
      );
    }
    if (text) lines.push(text);
    for (const key of ['z', 'air', 'output', 'spindle', 'power'] as const)
      if (changes(key)) Object.assign(state, { [key]: after[key] });
  }

  private feedWord({ feed }: State): string {
    if (feed === undefined || feed === this.state.feed) return '';
    this.state.feed = feed;
    return ` F${lengthIn(this.unit, feed)}`;
  }

  private move(command: string): void {
    if (!this.hasModes) this.lines.push(`G${this.unit === 1 ? 21 : 20} G90 G17`);
    this.hasModes = true;
    this.lines.push(command);
  }
}
