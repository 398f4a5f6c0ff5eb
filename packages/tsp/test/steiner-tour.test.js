import { connectedComponents, createGraph, parseDimacs } from '@nnchain/graph-nn';
import { seededRandom } from '@nnchain/spatial-index/toolkit';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeWithData, readData } from '../../../test-support/data.js';
import { expectError } from '../../../test-support/errors.js';
import {
  distanceOracle,
  graphInputs,
  isClose,
  makeInput,
  shapes,
  walkLength,
  weightKinds,
} from '../../../test-support/graphs.js';
import { solveTsp } from '../src/index';
import { steinerTour } from '../src/steiner-tour';
import { RoadCosts } from '../src/steiner/road-costs';
import { edgesOf, naiveGreedyEdges } from './naive-greedy.js';

const INDEXES = ['auto', 'dijkstra', 'separator'];

/** Nodes of the largest component, which may repeat. */
function pickSites(graph, count, seed) {
  const { labels, largest } = connectedComponents(graph);
  const nodes = [...labels.keys()].filter((node) => labels[node] === largest);
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => nodes[Math.floor(random() * nodes.length)]);
}

const problems = fc.tuple(graphInputs(150), fc.nat(90), fc.nat()).map(([input, count, seed]) => {
  const graph = createGraph(input);
  return { graph, sites: pickSites(graph, count, seed), distance: distanceOracle(graph) };
});

function expectValid({ graph, sites, distance }, { order, walk, length }) {
  expect([...order.toSorted()]).toEqual([...sites.keys()]);
  expect([walk[0], walk.at(-1), order[0] ?? 0]).toEqual([sites[0], sites[0], 0]);
  const stops = Array.from(order, (position) => sites[position]);
  expect(length).toBe(
    stops.reduce((sum, node, at) => sum + distance(node, stops[at + 1] ?? stops[0]), 0),
  );
  expect(isClose(walkLength(graph, walk), length)).toBe(true);
  let at = 0;
  expect(stops.every((node) => (at = walk.indexOf(node, at)) >= 0)).toBe(true);
}

function expectGreedy(problem) {
  const { graph, sites, distance } = problem;
  const byRank = [...sites.keys()].sort((a, b) => sites[a] - sites[b]);
  const key = (i, j) => distance(sites[byRank[i]], sites[byRank[j]]);
  const [tour, ...others] = INDEXES.map((index) => steinerTour(graph, sites, { index }));
  const ranks = tour.order.map((position) => byRank.indexOf(position));
  expect(edgesOf(ranks)).toEqual(naiveGreedyEdges(sites.length, key));
  expect(others).toEqual([tour, tour]);
  expectValid(problem, tour);
}

describe('steinerTour', () => {
  test('equals the naive greedy over the full table, with every index', () => {
    fc.assert(fc.property(problems, expectGreedy), { numRuns: 400 });
  });

  test('with improve, is valid and never longer', () => {
    fc.assert(
      fc.property(problems, fc.constantFrom(...INDEXES), (problem, index) => {
        const { graph, sites } = problem;
        const tour = steinerTour(graph, sites, { index, improve: true, kicks: 30 });
        expectValid(problem, tour);
        expect(tour.length).toBeLessThanOrEqual(steinerTour(graph, sites).length);
      }),
      { numRuns: 200 },
    );
  });

  test('stops measuring new pairs when the allowance for searches is spent', () => {
    const index = { work: 0, distance: (a, b) => ((index.work += 3e7), a + b) };
    const costs = new RoadCosts(index, Int32Array.of(1, 2, 4), 99);
    costs.limitSearches({ edgeCount: 3 });
    const asked = [
      costs.between(0, 1),
      costs.between(1, 2),
      costs.between(0, 2),
      costs.between(2, 1),
    ];
    expect(asked).toEqual([3, 6, 99, 6]);
  });

  test.each([
    ['star', 'unit'],
    ['grid', 'zero'],
  ])('takes every node of a large %s with %s weights', (shape, kind) => {
    const graph = createGraph(makeInput(shapes[shape], weightKinds[kind], 2500));
    const { length } = steinerTour(graph, [...Array(2500).keys()]);
    expect(length).toBe(kind === 'zero' ? 0 : 2 * 2499);
  });

  test.each(INDEXES)('reports rising progress with %s, and stops if that throws', (index) => {
    const graph = createGraph(makeInput(shapes.grid, weightKinds.whole, 900));
    const sites = pickSites(graph, 100, 1);
    const shares = [];
    steinerTour(graph, sites, {
      index,
      improve: true,
      onProgress: (done, total) => shares.push(done / total),
    });
    expect(shares).toEqual([...new Set(shares)].sort((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
    const onProgress = () => {
      throw new Error('enough');
    };
    expect(() => steinerTour(graph, sites, { index, onProgress })).toThrow('enough');
  });

  test('names sites that are in different components, and other bad input', () => {
    const graph = createGraph({ nodeCount: 3, edges: [[0, 1, 1]] });
    const apart = /sites\[0\] \(node 1\) and sites\[2\] \(node 2\) are in different components/;
    expectError(() => steinerTour(graph, [1, 0, 2]), 'ERR_INFEASIBLE', apart);
    expectError(() => steinerTour(graph, [0, 3]), 'ERR_RANGE', /sites\[1\] is 3/);
    expectError(() => steinerTour(graph, [0], { index: 'best' }), 'ERR_UNSUPPORTED', /index/);
    expectError(() => steinerTour(graph, [0], { kicks: -1 }), 'ERR_RANGE', /kicks/);
  });
});

describeWithData('steinerTour on the roads of DC', () => {
  function problemOnDC() {
    const graph = parseDimacs(readData('roads/DC.gr.gz'));
    return { graph, sites: pickSites(graph, 160, 3), distance: distanceOracle(graph) };
  }

  test('equals the naive greedy', () => expectGreedy(problemOnDC()));

  test('with improve, is within 1% of solveTsp on the full table', () => {
    const { graph, sites, distance } = problemOnDC();
    const best = solveTsp({ matrix: sites.map((a) => sites.map((b) => distance(a, b))) });
    for (const index of INDEXES) {
      expect(steinerTour(graph, sites, { index, improve: true }).length).toBeLessThan(
        1.01 * best.length,
      );
    }
  });
});

test('a signal or a time limit ends the search, and keeps the best tour so far', () => {
  const random = seededRandom(3);
  const edges = Array.from({ length: 900 }, (_, at) => [
    at % 300,
    at < 300 ? (at + 1) % 300 : Math.floor(300 * random()),
    random(),
  ]);
  const graph = createGraph({ nodeCount: 300, edges });
  const sites = pickSites(graph, 150, 1);
  const greedy = steinerTour(graph, sites);
  expect(steinerTour(graph, sites, { improve: true, signal: { aborted: true } })).toEqual(greedy);
  expect(steinerTour(graph, sites, { improve: true, timeLimit: 0 })).toEqual(greedy);

  const signal = { aborted: false };
  const onProgress = (done, total) => (signal.aborted ||= done > 0.6 * total);
  const stopped = steinerTour(graph, sites, { improve: true, kicks: 5000, signal, onProgress });
  expect(stopped.length).toBeLessThan(greedy.length);
});
