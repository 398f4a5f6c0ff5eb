// Runs the paper's chains on a few points, and records each question that they ask.

export type Point = [number, number];

export interface Step {
  /** The points of the chain, from its start. If the last two agree, the last points back. */
  chain: number[];
  /** What is settled, as lines. */
  lines: [Point, Point][];
  /** The points that need nothing more. */
  done: number[];
  text: string;
}

export const nameOf = (point: number): string => String.fromCharCode(65 + point);

export const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** A greedy rule that links the best pair of points again and again. */
interface Rule {
  opening: string;
  /** What a point's best partner is called. */
  best: string;
  /** How many links a point takes. Links never close a loop. */
  degree: number;
  /** Lower is better, and Infinity forbids the pair. `sizes` are those of the two points' paths. */
  cost(points: Point[], a: number, b: number, sizes: number[]): number;
  /** The lines that finish the answer, once no link is left. */
  finish?(points: Point[], ends: number[]): [Point, Point][];
  closing: string;
}

export const DEPOT: Point = [245, 150];
const STOPS_IN_A_VAN = 4;
const gap = (points: Point[], a: number, b: number): number => distance(points[a], points[b]);

export const RULES = {
  pairs: {
    opening: 'These points are to be paired off, closest first.',
    best: 'nearest free point',
    degree: 1,
    cost: gap,
    closing: 'Every point has its pair',
  },
  tour: {
    opening:
      'A tour is built from the shortest links first. Each point takes two, and no loop may close early.',
    best: 'nearest end of another path',
    degree: 2,
    cost: gap,
    finish: (points, [a, b]) => [[points[a], points[b]]],
    closing: 'One path is left, and its ends are joined',
  },
  mates: {
    opening:
      "Round points are pupils, and square ones are schools with one place each. Two who are each other's first choice are soul mates.",
    best: 'first choice on the other side',
    degree: 1,
    cost: (points, a, b) => (a % 2 === b % 2 ? Infinity : gap(points, a, b)),
    closing: 'The matching is stable',
  },
  savings: {
    opening: `Each stop starts with a van of its own from the black depot. Joining two rounds saves driving, and a van takes ${STOPS_IN_A_VAN} stops.`,
    best: 'partner that saves the most',
    degree: 2,
    cost: (points, a, b, [first, second]) =>
      first + second > STOPS_IN_A_VAN
        ? Infinity
        : gap(points, a, b) - (distance(points[a], DEPOT) + distance(points[b], DEPOT)),
    finish: (points, ends) => ends.map((end) => [points[end], DEPOT]),
    closing: 'No more rounds fit together, so their ends go to the depot',
  },
} satisfies Record<string, Rule>;

export function recordSteps(points: Point[], rule: Rule): Step[] {
  const steps: Step[] = [];
  const chain: number[] = [];
  const lines: Step['lines'] = [];
  const degrees = points.map(() => 0);
  let paths = [...points.keys()];
  const isActive = (point: number): boolean => degrees[point] < rule.degree;
  const record = (text: string, shown = chain): void => {
    steps.push({
      chain: [...shown],
      lines: [...lines],
      done: [...points.keys()].filter((point) => !isActive(point)),
      text,
    });
  };

  function costOf(a: number, b: number): number {
    if (b < 0 || paths[a] === paths[b] || !isActive(b)) return Infinity;
    return rule.cost(
      points,
      a,
      b,
      [a, b].map((point) => paths.filter((path) => path === paths[point]).length),
    );
  }

  const bestFor = (point: number, previous = -1): number =>
    [...points.keys()].reduce(
      (best, other) => (costOf(point, other) < costOf(point, best) ? other : best),
      previous,
    );

  function link(a: number, b: number): void {
    lines.push([points[a], points[b]]);
    degrees[a]++;
    degrees[b]++;
    paths = paths.map((path) => (path === paths[a] ? paths[b] : path));
    // The chain stands as far as its steps are still allowed.
    const broken = chain.findIndex(
      (point, at) => at > 0 && costOf(chain[at - 1], point) === Infinity,
    );
    if (broken >= 0) chain.length = broken;
    const last = chain.at(-1);
    record(
      `${nameOf(a)} and ${nameOf(b)} are linked. The chain ${last === undefined ? 'is now empty' : `carries on from ${nameOf(last)}`}.`,
    );
  }

  record(rule.opening);
  let searches = 0;
  for (;;) {
    const [point = -1, previous = -1] = chain.slice(-2).reverse();
    if (point < 0) {
      const start = points.findIndex((_, each) => isActive(each) && bestFor(each) >= 0);
      if (start < 0) break;
      chain.push(start);
      record(`A new chain starts at ${nameOf(start)}.`);
      continue;
    }
    const partner = bestFor(point, previous);
    searches++;
    const found = `For ${nameOf(point)}, the ${rule.best} is ${nameOf(partner)}`;
    if (partner < 0) chain.pop();
    else if (partner !== previous) {
      chain.push(partner);
      record(`${found}, so the chain grows.`);
    } else {
      record(`${found}, so the two agree.`, [...chain, partner]);
      chain.length -= 2;
      link(point, partner);
    }
  }
  lines.push(...(rule.finish?.(points, [...points.keys()].filter(isActive)) ?? []));
  degrees.fill(rule.degree);
  record(`${rule.closing}. That took ${searches} searches.`);
  return steps;
}
