import { closestPair, KdTree, type PointSet } from '@nnchain/spatial-index';
import Flatbush from 'flatbush';
import kdTreeJavascript from 'kd-tree-javascript';
import createStaticTree from 'static-kdtree';
import { permutation, rowsOf, uniform } from '../families';
import { timeRatio, type Case, type Suite } from '../suite';

const SIZE = 1e6;
const QUERIES = 200_000;
const UPDATES = 100_000;

type Query = (q: number[], k: number) => unknown;

/** Each takes the points, converts them if it must, and returns the build that is timed. */
const libraries: Record<string, (points: PointSet) => () => Query> = {
  nnchain: (points) => () => queryOf(new KdTree(points)),
  flatbush:
    ({ coords, count }) =>
    () => {
      const index = new Flatbush(count);
      for (let i = 0; i < count; i++) index.add(coords[2 * i], coords[2 * i + 1]);
      index.finish();
      return (q, k) => index.neighbors(q[0], q[1], k);
    },
  'static-kdtree'(points) {
    const rows = rowsOf(points);
    return () => {
      const tree = createStaticTree(rows);
      return (q, k) => (k === 1 ? tree.nn(q) : tree.knn(q, k));
    };
  },
  'kd-tree-javascript'(points) {
    const rows = rowsOf(points);
    const squared = (a: number[], b: number[]): number => (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2;
    return () => {
      const tree = new kdTreeJavascript.kdTree(rows.slice(), squared, [0, 1]);
      return (q, k) => tree.nearest(q, k);
    };
  },
};

function queryOf(tree: KdTree): Query {
  return (q, k) => (k === 1 ? tree.nearest(q) : tree.kNearest(q, k));
}

function queries(query: Query, k: number): () => void {
  const rows = rowsOf(uniform(QUERIES, 2));
  return () => {
    for (const q of rows) query(q, k);
  };
}

function updates(tree: KdTree): () => void {
  const arrivals = rowsOf(uniform(UPDATES, 3));
  const leavers = permutation(SIZE);
  return () => {
    for (let i = 0; i < UPDATES; i++) {
      tree.insert(arrivals[i]);
      tree.remove(leavers[i]);
    }
  };
}

function libraryCases([name, prepare]: [string, (typeof libraries)[string]]): Case[] {
  const peer = name !== 'nnchain';
  const tasks = { build: [0, 1.5], '1-nn': [1, 1.5], '10-nn': [10, 3] };
  return Object.entries(tasks).map(([task, [k, y]]) => ({
    series: `kd-tree/${task}/${name}`,
    size: SIZE,
    peer,
    quick: !peer || name === 'flatbush',
    limits: peer ? undefined : { y },
    measure(stopwatch) {
      const build = prepare(uniform(SIZE));
      stopwatch.time<unknown>(k === 0 ? build : queries(build(), k));
      return undefined;
    },
  }));
}

export const kdTreeSuite: Suite = {
  cases: [
    ...Object.entries(libraries).flatMap(libraryCases),
    {
      series: 'kd-tree/updates',
      size: SIZE,
      quick: true,
      limits: { y: 2 },
      measure(stopwatch) {
        stopwatch.time(updates(new KdTree(uniform(SIZE))), { once: true });
        return undefined;
      },
    },
    {
      series: 'kd-tree/1-nn-after-updates',
      size: SIZE,
      quick: true,
      measure(stopwatch) {
        const tree = new KdTree(uniform(SIZE));
        updates(tree)();
        stopwatch.time(queries(queryOf(tree), 1));
        return undefined;
      },
    },
    {
      series: 'kd-tree/closest-pair',
      size: SIZE,
      measure(stopwatch) {
        const points = uniform(SIZE);
        return { distance: stopwatch.time(() => closestPair(points)).distance };
      },
    },
  ],
  comparisons: [
    {
      name: 'kd-tree: query time after updates over before',
      cases: ['kd-tree/1-nn-after-updates/1M', 'kd-tree/1-nn/nnchain/1M'],
      value: timeRatio,
      max: 2,
    },
  ],
};
