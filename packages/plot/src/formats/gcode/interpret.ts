// Runs a program's lines, and lists what the machine does in absolute millimetres.
import { inputError } from '@nnchain/spatial-index/toolkit';
import { distance, isSamePlace, type XY } from '../../geometry/lines';
import { split, type Segment } from '../../geometry/segments';
import { angleFrom, arcThrough, circularArc } from '../../geometry/toolpath';
import { quoted } from '../../words';
import type { Action, State } from './program';

export type Event = { line: number } & (
  | { kind: 'move'; segment: Segment; isRapid: boolean; isRamp: boolean; state: State }
  | { kind: 'action'; action: Action }
  | { kind: 'comment'; text: string }
  /** No cut moves past a wall. One that `shifts` changes what coordinates mean. */
  | { kind: 'wall'; text: string; state: State; shifts: boolean; tool: number | undefined }
);

const WORD = /([A-Z])([+-]?(?:\d+\.?\d*|\.\d+))/g;
const MODES = [0, 1, 2, 3, 17, 20, 21, 90, 91, 90.1, 91.1, 94];
const SHIFTS = [10, 43, 43.1, 52, 54, 55, 56, 57, 58, 59, 59.1, 59.2, 59.3, 92, 92.1];
const HOMING = [28, 30, 53];
const HARMLESS = [40, 49, 61, 61.1, 64, 80];
const SWITCHES = [3, 4, 5, 7, 8, 9];
const OUTPUTS = [106, 107, 280, 300];
/** An arc's two radii may differ by this many millimetres, and by a thousandth. */
const RADIUS_ERROR = 0.05;

export function refuse(line: number, cause: string): never {
  throw inputError('ERR_UNSUPPORTED', `line ${line}: ${cause}, so the cuts cannot be moved safely`);
}

function causeOf(code: number): string {
  if (code === 73 || code === 76 || (code > 80 && code < 90)) return `G${code} is a canned cycle`;
  if (code === 18 || code === 19) return `G${code} leaves the XY plane`;
  return code === 41 || code === 42
    ? `G${code} offsets the tool to one side`
    : `G${code} is not known`;
}

export class Interpreter {
  readonly events: Event[] = [];
  /** The millimetres in the unit of the first move, and in the present one. */
  firstUnit: number | undefined;
  hasUnit = false;
  private unit = 1;
  private state: State = {};
  private place: XY = [0, 0];
  private motion: number | undefined;
  private isRelative = false;
  private hasAbsoluteCentres = false;
  private line = 0;

  run(written: string, line: number): void {
    this.line = line;
    const text = written.replace(/\([^)]*\)|;.*/g, '').trim();
    if (text === '') {
      if (written.trim() !== '') this.events.push({ kind: 'comment', line, text: written });
      return;
    }
    const code = text.toUpperCase().replace(/^N\d+|\*\d+$|\s/g, '');
    if (/^(%|\$|O\d+$|M11[78])/.test(code)) {
      this.wall(text);
      return;
    }
    if (/^O|[#[]|M9[789](?!\d)/.test(code)) refuse(line, 'it has a subprogram or a variable');
    if (code.replace(WORD, '') !== '' && !/^G28[XYZ0]*$/.test(code))
      throw inputError('ERR_PARSE', `line ${line}: ${quoted(text)} is not G-code`);
    const [g, m]: number[][] = [[], []];
    const words: Partial<Record<string, number>> = {};
    for (const [, letter, value] of code.matchAll(WORD))
      if (letter === 'G' || letter === 'M') (letter === 'G' ? g : m).push(Number(value));
      else words[letter] = Number(value);
    this.setModes(g);

    const others = g.filter((each) => !MODES.includes(each) && each !== 4);
    for (const each of others)
      if (![...SHIFTS, ...HOMING, ...HARMLESS].includes(each)) refuse(line, causeOf(each));
    const usesAxes = others.some((each) => [10, 43.1, 52, 92, ...HOMING].includes(each));
    const hasSettings = m.some((each) => each > 9 && each !== 30 && !OUTPUTS.includes(each));
    if (m.some((each) => OUTPUTS.includes(each))) {
      this.act({ output: text });
      return;
    }
    if (usesAxes || hasSettings) {
      if (!usesAxes && g.some((each) => each <= 3))
        refuse(line, 'it moves in a line with an unknown M code');
      if (g.includes(92))
        this.place = [
          this.unit * (words.X ?? this.place[0] / this.unit),
          this.unit * (words.Y ?? this.place[1] / this.unit),
        ];
      // The program is written again in absolute coordinates of one unit, which this line may not be in.
      const modes = `G${this.unit === 1 ? 21 : 20} G${this.isRelative ? 91 : 90}`;
      this.wall(usesAxes ? `${modes}\n${text}` : text, others);
      if (others.some((each) => HOMING.includes(each)))
        this.state = { ...this.state, z: undefined };
      else if (g.includes(92) && words.Z !== undefined)
        this.state = { ...this.state, z: this.unit * words.Z };
      return;
    }
    for (const axis of 'ABCEUVW') if (axis in words) refuse(line, `it moves the axis ${axis}`);

    const stops = m.filter((each) => !SWITCHES.includes(each));
    const setting = [
      ...others.map((each) => `G${each}${each === 64 && words.P ? ` P${words.P}` : ''}`),
      ...['T', 'H'].flatMap((key) => (key in words ? `${key}${words[key]}` : [])),
      ...(stops.includes(6) ? ['M6'] : []),
    ];
    if (setting.length > 0) this.wall(setting.join(' '), others, words.T);
    if (words.F !== undefined) this.state = { ...this.state, feed: this.unit * words.F };
    if (g.includes(4))
      this.act({}, { text: `G4 ${'P' in words ? `P${words.P}` : `S${words.S ?? 0}`}` });
    this.switchAll(m, g.includes(4) && !('P' in words) ? undefined : words.S);
    if (!g.includes(4)) this.move(words);
    for (const each of stops) if (each !== 6) this.wall(`M${each}`);
  }

  private setModes(g: number[]): void {
    for (const code of g) {
      if (code <= 3) this.motion = code;
      else if (code === 20 || code === 21)
        [this.unit, this.hasUnit] = [code === 20 ? 25.4 : 1, true];
      else if (code === 90 || code === 91) this.isRelative = code === 91;
      else if (code === 90.1 || code === 91.1) this.hasAbsoluteCentres = code === 90.1;
    }
  }

  private switchAll(m: number[], power: number | undefined): void {
    const change: State = power === undefined || power === this.state.power ? {} : { power };
    for (const code of m) {
      const air = change.air ?? this.state.air;
      if (code >= 3 && code <= 5) change.spindle = code;
      else if (code === 9) change.air = 'M9';
      else if (code === 7 || code === 8)
        change.air = air && air !== 'M9' && air !== `M${code}` ? 'M7\nM8' : `M${code}`;
    }
    if (Object.keys(change).length > 0) this.act(change);
  }

  private act(change: State, action: Partial<Action> = {}): void {
    this.state = { ...this.state, ...change };
    this.events.push({ kind: 'action', line: this.line, action: { ...action, after: this.state } });
  }

  private wall(text: string, codes: number[] = [], tool?: number): void {
    const shifts = codes.some((code) => SHIFTS.includes(code));
    this.events.push({ kind: 'wall', line: this.line, text, state: this.state, shifts, tool });
  }

  private move(words: Partial<Record<string, number>>): void {
    const { line, motion, place: from, unit } = this;
    const isArc = (motion === 2 || motion === 3) && ['I', 'J', 'R'].some((key) => key in words);
    if (!isArc && !['X', 'Y', 'Z'].some((key) => key in words)) return;
    if (motion === undefined)
      throw inputError('ERR_PARSE', `line ${line}: it moves before any G0 or G1`);
    this.firstUnit ??= unit;
    // Sums of relative moves are rounded, so that a loop closes.
    const along = (value: number | undefined, now: number): number =>
      value === undefined
        ? now
        : Math.round(1e7 * (unit * value + (this.isRelative ? now : 0))) / 1e7;
    const to: XY = [along(words.X, from[0]), along(words.Y, from[1])];
    const z = words.Z === undefined ? this.state.z : along(words.Z, this.state.z ?? 0);
    const isLifted = z !== this.state.z;
    const risesFirst = isLifted && (z ?? 0) > (this.state.z ?? -Infinity);
    const isRapid = motion === 0;
    if (risesFirst) this.act({ z }, { isFed: !isRapid });
    if (isArc || (isRapid || !isLifted ? 'X' in words || 'Y' in words : !isSamePlace(from, to))) {
      const segments = motion > 1 ? this.arc(to, words) : [[from, to]];
      for (const segment of segments)
        this.events.push({
          kind: 'move',
          line,
          segment,
          isRapid,
          isRamp: isLifted,
          state: this.state,
        });
    }
    if (isLifted && !risesFirst) this.act({ z }, { isFed: !isRapid });
    this.place = to;
  }

  private arc(to: XY, { I = 0, J = 0, R, P = 1 }: Partial<Record<string, number>>): Segment[] {
    const { line, place: from, unit } = this;
    const sign = this.motion === 2 ? -1 : 1;
    const misfit = (): never => {
      throw inputError('ERR_GEOMETRY', `line ${line}: the arc does not reach its end`);
    };
    if (P !== 1) refuse(line, 'the arc has several turns');
    if (R !== undefined) {
      const [radius, half] = [Math.abs(unit * R), distance(from, to) / 2];
      if (half > radius + RADIUS_ERROR || radius === 0) misfit();
      const short = 2 * Math.asin(Math.min(1, half / radius));
      return [arcThrough(from, to, Math.tan((sign * (R > 0 ? short : 2 * Math.PI - short)) / 4))];
    }
    const centre: XY = this.hasAbsoluteCentres
      ? [unit * I, unit * J]
      : [from[0] + unit * I, from[1] + unit * J];
    const radius = distance(from, centre);
    if (radius === 0 || Math.abs(distance(to, centre) - radius) > RADIUS_ERROR + radius / 1000)
      misfit();
    const turn =
      (sign * (angleFrom(centre, to) - angleFrom(centre, from)) + 2 * Math.PI) % (2 * Math.PI);
    const arc = circularArc(from, to, centre, sign * (turn || 2 * Math.PI));
    return Math.abs(arc.sweep) > 1.5 * Math.PI ? split(arc, 0.5) : [arc];
  }
}
