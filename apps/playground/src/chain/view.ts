// The step-by-step picture of a nearest-neighbour chain.
import { byId, onClick } from '../dom';
import { headingOf, recordRides } from './rides';
import { DEPOT, distance, nameOf, recordSteps, RULES, type Point, type Step } from './steps';

const RADIUS = 13;
const MILLISECONDS_PER_STEP = 1300;
/** Placed so that the first chain is long, and has to turn elsewhere once its end is paired. */
const FIRST_POINTS: Point[] = [
  [35, 45],
  [150, 85],
  [250, 50],
  [325, 105],
  [395, 70],
  [445, 105],
  [330, 195],
  [425, 255],
  [190, 235],
  [60, 215],
];

function randomPoints(): Point[] {
  const points: Point[] = [];
  while (points.length < FIRST_POINTS.length) {
    const point: Point = [25 + 430 * Math.random(), 25 + 250 * Math.random()];
    if ([...points, DEPOT].every((other) => distance(point, other) > 4.5 * RADIUS))
      points.push(point);
  }
  return points;
}

function shape(tag: string, attributes: Record<string, string | number>, text = ''): Element {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.textContent = text;
  return made;
}

/** A line that ends `gap` short of each point's centre. */
function link(from: Point, to: Point, gap: number, kind: string): Element {
  const [dx, dy] = [0, 1].map((axis) => ((to[axis] - from[axis]) * gap) / distance(from, to));
  const [x1, y1, x2, y2] = [from[0] + dx, from[1] + dy, to[0] - dx, to[1] - dy];
  return shape('line', { x1, y1, x2, y2, class: kind });
}

type Kind = keyof typeof RULES | 'motorcycles';

function marksOf(points: Point[], { chain, lines, done }: Step, kind: Kind): Element[] {
  const stateOf = (point: number): string =>
    chain.includes(point) ? 'chained' : done.includes(point) ? 'paired' : 'free';
  const square = ([x, y]: Point, half: number, state: string): Element =>
    shape('rect', { x: x - half, y: y - half, width: 2 * half, height: 2 * half, class: state });
  const ahead = ([x, y]: Point, point: number): Point => [
    x + 600 * headingOf(points, point)[0],
    y + 600 * headingOf(points, point)[1],
  ];
  return [
    ...(kind === 'motorcycles'
      ? points.flatMap((from, point) =>
          done.includes(point) ? [] : link(from, ahead(from, point), 0, 'ahead'),
        )
      : []),
    ...lines.map(([from, to]) => link(from, to, 0, 'paired')),
    ...chain.slice(1).map((to, at) => link(points[chain[at]], points[to], RADIUS + 5, 'chained')),
    ...(kind === 'savings' ? [square(DEPOT, 8, 'depot')] : []),
    ...points.flatMap(([x, y], point) => [
      kind === 'mates' && point % 2 === 1
        ? square([x, y], RADIUS, stateOf(point))
        : shape('circle', { cx: x, cy: y, r: RADIUS, class: stateOf(point) }),
      shape('text', { x, y: y + 5 }, nameOf(point)),
    ]),
  ];
}

export function startChainView(): void {
  const menu = byId('chain-kind', HTMLSelectElement);
  let points = FIRST_POINTS;
  let steps: Step[] = [];
  let at = 0;
  let timer: number | undefined;

  function setPlaying(isPlaying: boolean): void {
    clearTimeout(timer);
    timer = isPlaying ? window.setTimeout(() => advance(true), MILLISECONDS_PER_STEP) : undefined;
    byId('chain-play', HTMLElement).textContent = isPlaying ? 'Pause' : 'Play';
  }

  function show(step: number, isPlaying = false): void {
    at = step;
    byId('chain-marks', SVGElement).replaceChildren(
      ...marksOf(points, steps[at], menu.value as Kind),
    );
    byId('chain-text', HTMLElement).textContent =
      `Step ${at + 1} of ${steps.length}. ${steps[at].text}`;
    setPlaying(isPlaying && at < steps.length - 1);
  }

  function advance(isPlaying: boolean): void {
    show(Math.min(at + 1, steps.length - 1), isPlaying);
  }

  function start(): void {
    const kind = menu.value as Kind;
    steps = kind === 'motorcycles' ? recordRides(points) : recordSteps(points, RULES[kind]);
    show(0);
  }

  onClick('chain-next', () => advance(false));
  onClick('chain-back', () => show(Math.max(0, at - 1)));
  onClick('chain-play', () =>
    timer === undefined ? show((at + 1) % steps.length, true) : setPlaying(false),
  );
  onClick('chain-new', () => {
    points = randomPoints();
    start();
  });
  menu.addEventListener('change', start);
  start();
}
