// Sorts what a program does into cuts, which may move, and fixtures, which stay.
import { isStroke, plainStroke, type Drawing, type Item, type Layer } from '../../drawing';
import { isSamePlace, lengthOf } from '../../geometry/lines';
import { endOf, flattened, isLine, startOf, type Segment } from '../../geometry/segments';
import { decimal } from '../../words';
import { Interpreter, refuse, type Event } from './interpret';
import type { Action, Cut, Fixture, Program, State } from './program';

type Move = Extract<Event, { kind: 'move' }>;

const isMove = (event: Event): event is Move => event.kind === 'move';
const actionsIn = (events: Event[]): Action[] =>
  events.flatMap((event) => (event.kind === 'action' ? [event.action] : []));

export function readGcode(text: string): Drawing {
  const interpreter = new Interpreter();
  text.split(/\r*\n|\r/).forEach((line, at) => interpreter.run(line, at + 1));
  const { events, firstUnit = 1, hasUnit } = interpreter;
  const cutting = cuttingMoves(events.filter(isMove));
  const lastCut = [...cutting].pop()?.line ?? 0;
  const clear = clearState(events.filter(isMove), cutting);

  const items: Item<Cut | Fixture>[] = [];
  let layer: Layer = { name: '', isSealed: true };
  let hasCut = false;
  const keep = (kept: Event[]): void => {
    for (const event of kept) {
      if (
        event.kind === 'wall' &&
        event.shifts &&
        hasCut &&
        event.line < lastCut &&
        !isRestated(event, events)
      )
        refuse(event.line, `${event.text.split('\n').pop() ?? ''} changes the coordinate system`);
      // What follows the last cut of a run stays after all of that run.
      const isWall =
        event.kind === 'wall' || (items.length > 0 && isStroke(items[items.length - 1]));
      if (isWall)
        layer = {
          name: 'tool' in event && event.tool ? `T${event.tool}` : layer.name,
          isSealed: true,
        };
      items.push({ origin: fixtureOf(event), layer, isVisible: false, isWall });
    }
  };

  // Each turn takes the events up to a cut, the cut, and what follows it before the next travel or wall.
  for (let from = 0; from < events.length;) {
    let first = from;
    while (first < events.length && !cutting.has(events[first])) first++;
    const before = events.slice(from, first);
    if (first === events.length) {
      keep(before);
      break;
    }
    const lastWall = before.map(({ kind }) => kind).lastIndexOf('wall');
    const lastTravel = before.map(({ kind }) => kind).lastIndexOf('move');
    const travel = before.filter(isMove).pop();
    // Before a wall all stays. After it, travel is made anew, and what came before the first travel stays.
    const opening =
      lastWall >= 0 || !hasCut ? before.slice(lastWall + 1, Math.max(0, lastTravel)) : [];
    keep([...before.slice(0, lastWall + 1), ...opening.filter((event) => !isMove(event))]);
    if (!hasCut && lastTravel < 0)
      keep(before.slice(lastWall + 1).filter(({ kind }) => kind === 'comment'));

    let end = first;
    while (
      end < events.length &&
      events[end].kind !== 'wall' &&
      (!isMove(events[end]) || cutting.has(events[end]))
    )
      end++;
    const lead = actionsIn(before.slice(Math.max(lastWall, lastTravel) + 1));
    const approach = { ...clear, ...(travel && definedIn(travel.state)) };
    if ((approach.z ?? 0) <= ((events[first] as Move).state.z ?? -Infinity)) approach.z = clear.z;
    // The last cut of a run ends as the one before it did, and what followed it stays in its place.
    const previous = items.at(-1);
    let next = end;
    while (next < events.length && events[next].kind !== 'wall' && !cutting.has(events[next]))
      next++;
    const borrowed =
      previous && isStroke(previous) && !cutting.has(events[next])
        ? (previous.origin as Cut).tail
        : undefined;
    if (borrowed) while (!cutting.has(events[end - 1])) end--;
    const stroke = strokeOf(events.slice(first, end), { approach, lead }, layer);
    stroke.origin.tail = borrowed ?? stroke.origin.tail;
    items.push(stroke);
    hasCut = true;
    from = end;
  }
  const source: Program = { unit: firstUnit };
  const warnings = hasUnit ? [] : ['it has no G20 or G21, so its units are taken as millimetres'];
  return {
    format: 'gcode',
    warnings,
    items,
    source,
    isForCutting: !isForPen(events.filter(isMove), cutting),
  };
}

const definedIn = (state: State): State =>
  Object.fromEntries(Object.entries(state).filter(([, value]) => value !== undefined));

/** Whether a wall only selects the coordinate system that was in use already. */
function isRestated(wall: Extract<Event, { kind: 'wall' }>, events: Event[]): boolean {
  const systemOf = (text: string): string | undefined => /G5[4-9](\.\d)?/.exec(text)?.[0];
  const earlier = events.flatMap((event) =>
    event.kind === 'wall' && event.line < wall.line ? (systemOf(event.text) ?? []) : [],
  );
  return (
    !/G0*(10|52|92)/i.test(wall.text) &&
    (systemOf(wall.text) ?? earlier.at(-1) ?? 'G54') === (earlier.at(-1) ?? 'G54')
  );
}

const isLit = ({ spindle, power }: State): boolean => spindle !== 5 && power !== 0;

const isFanOn = ({ output = '' }: State): boolean =>
  /M106/i.test(output) && !/S0*\.?0*(?![\d.])/i.test(output);

/** The moves at a feed with the beam on and the tool down. They must all be at one depth. */
function cuttingMoves(moves: Move[]): Set<Event> {
  const fed = moves.filter(({ isRapid }) => !isRapid);
  const started = fed.filter(({ state }) => state.spindle !== undefined && isLit(state));
  const powered = fed.filter(({ state }) => isLit(state));
  // Marlin may fire the beam from a fan's output, and travel at a feed with that off.
  // That holds only if nothing else could switch it, and the first move is made with it off.
  const isByFan = moves.every(
    ({ state }, at) =>
      state.z === moves[0].state.z &&
      state.power === undefined &&
      !/M(280|300)/i.test(state.output ?? '') &&
      (at > 0 || !isFanOn(state)),
  );
  const fired = isByFan ? fed.filter(({ state }) => isFanOn(state)) : [];
  const lit = [started, fired, powered, fed].find(({ length }) => length > 0) ?? [];
  const heights = (some: Move[]): number[] =>
    [...new Set(some.flatMap(({ state }) => state.z ?? []))].sort((a, b) => a - b);
  const levels = heights(lit);
  const rapidLevel = heights(moves.filter(({ isRapid }) => isRapid)).find((z) => z > levels[0]);
  // Some pens travel at a feed too, at one height above the paper.
  const clearance =
    rapidLevel ??
    (levels.length === 2 &&
    levels[1] > 0 &&
    !moves.some((move) => move.isRapid && move.state.z === levels[0])
      ? levels[1]
      : Infinity);
  const cuts = lit.filter(
    ({ state }) =>
      (state.z ?? (levels.length > 0 && started.length === 0 ? Infinity : -Infinity)) <
      Math.max(clearance, 1e-9),
  );
  for (const { line, state, isRamp } of cuts) {
    if (isRamp) refuse(line, 'it cuts while Z moves');
    if (state.z !== cuts[0].state.z) refuse(line, 'it cuts at more than one depth');
  }
  // A move of no length is a dot only where it stands alone.
  const isStill = ({ segment }: Move): boolean =>
    isLine(segment) && isSamePlace(startOf(segment), endOf(segment));
  return new Set(cuts.filter((move) => !isStill(move) || move !== moves[0]));
}

/** A state in which the machine can travel to any cut. */
function clearState(moves: Move[], cutting: Set<Event>): State {
  const travels = moves.filter((move) => !cutting.has(move)).map(({ state }) => state);
  const between = moves.find((move, at) => !cutting.has(move) && cutting.has(moves[at - 1]))?.state;
  const z = travels.reduce<number | undefined>(
    (top, state) => (state.z === undefined ? top : Math.max(top ?? state.z, state.z)),
    undefined,
  );
  return { ...between, z };
}

/** A pen is lifted by Z with no spindle, by a servo's line, or by a lower S that is not 0. */
function isForPen(moves: Move[], cutting: Set<Event>): boolean {
  const at = moves.findIndex((move, index) => !cutting.has(move) && cutting.has(moves[index - 1]));
  if (at < 0) return false;
  const [down, up] = [moves[at - 1].state, moves[at].state];
  if (/^M(280|300)/i.test(down.output ?? '') || (isLit(up) && up.power !== down.power)) return true;
  return up.z !== down.z && (down.spindle ?? 5) === 5;
}

function fixtureOf(event: Event): Fixture {
  if (event.kind === 'action') return { action: event.action };
  if (event.kind === 'move') return { to: endOf(event.segment), state: event.state };
  return event.kind === 'wall' ? { line: event.text, state: event.state } : { comment: event.text };
}

function strokeOf(events: Event[], start: Pick<Cut, 'approach' | 'lead'>, layer: Layer): Item<Cut> {
  const segments: Segment[] = [];
  const steps: Cut['steps'] = [];
  let actions: Action[] = [];
  let [length, minutes] = [0, 0];
  for (const event of events) {
    if (event.kind === 'action') actions.push(event.action);
    if (!isMove(event)) continue;
    const { segment, state } = event;
    const size = lengthOf(flattened({ segments: [segment], isClosed: false }));
    segments.push(segment);
    steps.push({ actions, state });
    actions = [];
    length += size;
    minutes += size / (state.feed ?? Infinity);
  }
  const [{ state }] = steps;
  const isEven = steps.every(
    (step) =>
      step.state.feed === state.feed &&
      step.actions.every(
        ({ after, text }) => !text && JSON.stringify(after) === JSON.stringify(state),
      ),
  );
  const meanFeed = minutes > 0 ? length / minutes : 0;
  const origin = { ...start, steps: isEven ? [steps[0]] : steps, tail: actions, meanFeed };
  const pen =
    [state.power && `S${decimal(state.power)}`, state.feed && `F${decimal(state.feed)}`]
      .filter(Boolean)
      .join(' ') || 'black';
  const look = isEven ? JSON.stringify(state) : undefined;
  return {
    ...plainStroke({ segments, isClosed: false }, { origin, layer, pen, look }),
    isFixed: !isEven,
  };
}
