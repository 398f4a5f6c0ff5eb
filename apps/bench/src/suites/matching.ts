import type { PointSet } from '@nnchain/spatial-index';
import {
  findBlockingPair,
  graphMatching,
  greedyMatching,
  narcissisticMatching,
  proximityMatching,
} from '@nnchain/stable-matching';
import { uniform } from '../families';
import { idOf, timeRatio, type Case, type Comparison, type Suite } from '../suite';
import {
  arc,
  awkwardPlaces,
  awkwardVectors,
  cube,
  diagonalRoads,
  farApart,
  sphere,
  type Sides,
} from './matching-families';
import { byGaleShapley, byLinearScans, byStableMarriage } from './matching-rivals';
import { city, randomNodes } from './roads-networks';
import { softShareOf } from './soft-share';

const AMSTERDAM_NODES = 68_213;
const CENTRES = 50;

function timed(
  name: string,
  size: number,
  prepare: () => () => unknown,
  more: Partial<Case> = {},
): Case {
  return {
    series: `matching/${name}`,
    size,
    ...more,
    measure(stopwatch) {
      stopwatch.time(prepare());
      return undefined;
    },
  };
}

function narcissistic(name: string, size: number, make: Sides, more?: Partial<Case>): Case {
  const prepare = (): (() => unknown) => {
    const [left, right] = make(size);
    return () => narcissisticMatching(left, right);
  };
  return timed(`narcissistic-${name}`, size, prepare, more);
}

/** The right side has just enough room for the left. */
function proximity(name: string, size: number, make: Sides, more?: Partial<Case>): Case {
  const prepare = (): (() => unknown) => {
    const [left, right] = make(size);
    return () => proximityMatching(left, right, { capacities: size / right.count });
  };
  return timed(`proximity-${name}`, size, prepare, more);
}

function sites(count: number): Sides {
  return (size) => [uniform(size, 1), uniform(count, 2)];
}

function greedy(size: number, more?: Partial<Case>): Case {
  return timed('greedy', size, () => greedyMatching.bind(null, uniform(size)), more);
}

const softGreedy: Case = {
  series: 'matching/greedy-soft',
  size: 1e5,
  measure(stopwatch) {
    const points = uniform(this.size);
    const solve = (): unknown => greedyMatching(points, { method: 'soft' });
    stopwatch.time(solve);
    return { softShare: softShareOf(solve) };
  },
};

function manhattan(name: string, size: number, make: Sides): Case {
  const prepare = (): (() => unknown) => {
    const [left, right] = make(size);
    return () => proximityMatching(left, right, { metric: 'manhattan' });
  };
  return timed(`manhattan-${name}`, size, prepare, { limits: { y: 40 } });
}

function districts(): () => unknown {
  const graph = city('amsterdam');
  const nodes = new Int32Array(graph.nodeCount).map((_, node) => node);
  const centres = randomNodes(graph, CENTRES, 1);
  return () =>
    graphMatching(graph, nodes, centres, { capacities: Math.ceil(nodes.length / CENTRES) });
}

function stabilityCheck(size: number): () => unknown {
  const [left, right] = cube(2)(size);
  const { partners } = proximityMatching(left, right);
  return () => findBlockingPair({ kind: 'proximity', left, right }, partners);
}

/** Another way to the narcissistic matching. Any lists that it needs are made on its time. */
function rival(
  name: string,
  size: number,
  make: Sides,
  match: (left: PointSet, right: PointSet) => Int32Array,
): Case {
  return {
    series: `matching/${name}`,
    size,
    peer: true,
    limits: { differences: 0 },
    measure(stopwatch) {
      const [left, right] = make(size);
      const theirs = stopwatch.time(() => match(left, right));
      const { partners } = narcissisticMatching(left, right);
      return { differences: partners.filter((partner, i) => partner !== theirs[i]).length };
    },
  };
}

function speedUp(name: string, slow: Case, fast: Case, min?: number): Comparison {
  return {
    name: `matching: speed-up over ${name}`,
    cases: [idOf(slow), idOf(fast)],
    value: timeRatio,
    min,
  };
}

const small = narcissistic('2d', 1e3, cube(2));
const galeShapley = [500, 1e3, 2e3].map((size) =>
  rival('gale-shapley', size, cube(2), byGaleShapley),
);
const stableMarriage = [250, 500, 1e3].map((size) =>
  rival('stable-marriage', size, cube(2), byStableMarriage),
);
const wide = Object.entries({ '10d': cube(10), '20d': cube(20), 'sphere-20d': sphere(20) }).map(
  ([name, make]) => ({
    name,
    scan: rival(`linear-scan-${name}`, 1e4, make, byLinearScans),
    index: narcissistic(name, 1e4, make),
  }),
);

export const matchingSuite: Suite = {
  cases: [
    small,
    narcissistic('2d', 1e5, cube(2), { quick: true }),
    narcissistic('2d', 1e6, cube(2), { limits: { firstY: 11 } }),
    narcissistic('arc', 1e5, arc),
    narcissistic('arc', 1e6, arc, { limits: { y: 40 } }),
    narcissistic('3d', 1e4, cube(3)),
    narcissistic('3d', 1e5, cube(3), { quick: true, limits: { y: 10 } }),
    narcissistic('5d', 1e4, cube(5)),
    narcissistic('5d', 1e5, cube(5), { limits: { y: 60 } }),
    ...Object.entries(awkwardVectors).map(([name, make]) => narcissistic(name, 1e5, make)),
    ...wide.flatMap(({ scan, index }) => [scan, index]),
    ...galeShapley,
    ...stableMarriage,
    proximity('uniform', 1e5, cube(2)),
    proximity('uniform', 1e6, cube(2), { quick: true, limits: { y: 25 } }),
    proximity('1000-sites', 1e5, sites(1000)),
    proximity('1000-sites', 1e6, sites(1000), { limits: { y: 40 } }),
    proximity('10-sites', 1e5, sites(10)),
    proximity('far-apart', 1e5, farApart),
    proximity('far-apart', 1e6, farApart),
    ...Object.entries(awkwardPlaces).map(([name, make]) => proximity(name, 1e5, make)),
    ...Object.entries(diagonalRoads).map(([name, make]) => manhattan(name, 5e4, make)),
    greedy(1e5),
    softGreedy,
    greedy(1e6, { quick: true, limits: { y: 6 } }),
    timed('districts-amsterdam', AMSTERDAM_NODES, districts, { limits: { y: 20 } }),
    timed('stability-check', 1e5, () => stabilityCheck(1e5)),
  ],
  comparisons: [
    speedUp('Gale–Shapley at 1k', galeShapley[1], small),
    speedUp('stable-marriage at 1k', stableMarriage[2], small),
    ...wide.map(({ name, scan, index }) => speedUp(`linear scans, ${name}`, scan, index, 1)),
  ],
};
