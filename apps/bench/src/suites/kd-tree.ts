import { closestPair, KdTree, type PointSet } from '@nnchain/spatial-index';
import Flatbush from 'flatbush';
import kdTreeJavascript from 'kd-tree-javascript';
import createStaticTree from 'static-kdtree';
import { permutation, rowsOf, uniform } from '../families';
import { secondsInPython } from '../python';
import { idOf, timeRatio, type Case, type Suite } from '../suite';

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

/** Queries in more dimensions are much slower, so there are fewer of them. */
const queryCountIn = (dimension: number): number => (dimension > 3 ? QUERIES / 10 : QUERIES);

function batch(k: number, dimension: number, limits?: Case['limits']): Case {
  return {
    series: `kd-tree/${k}-nn-batch-${dimension}d/nnchain`,
    size: SIZE,
    quick: dimension === 2,
    limits,
    measure(stopwatch) {
      const tree = new KdTree(uniform(SIZE, 1, dimension));
      const all = uniform(queryCountIn(dimension), 2, dimension);
      stopwatch.time(() => tree.kNearestAll(all, k));
      return undefined;
    },
  };
}

const CKDTREE = `
import sys, time, numpy
from scipy.spatial import cKDTree
rows = numpy.frombuffer(sys.stdin.buffer.read()).reshape(-1, int(sys.argv[1]))
tree = cKDTree(rows[:${SIZE}])
start = time.perf_counter()
tree.query(rows[${SIZE}:], 10)
print(time.perf_counter() - start)
`;

/** SciPy's tree, timed from inside Python, on the same points and queries. */
function scipy(dimension: number): Case {
  return {
    series: `kd-tree/10-nn-batch-${dimension}d/cKDTree`,
    size: SIZE,
    peer: true,
    measure({ y }) {
      const sets = [uniform(SIZE, 1, dimension), uniform(queryCountIn(dimension), 2, dimension)];
      const input = Buffer.concat(sets.map(({ coords }) => new Uint8Array(coords.buffer)));
      const seconds = secondsInPython(CKDTREE, [String(dimension)], input);
      return { seconds, y: seconds / y };
    },
  };
}

export const kdTreeSuite: Suite = {
  cases: [
    ...Object.entries(libraries).flatMap(libraryCases),
    batch(1, 2, { firstY: 0.5 }),
    batch(10, 2, { firstY: 1.5 }),
    ...[3, 8].flatMap((dimension) => [batch(10, dimension), scipy(dimension)]),
    {
      series: 'kd-tree/open-buffer',
      size: SIZE,
      quick: true,
      limits: { y: 0.1 },
      measure(stopwatch) {
        const buffer = new KdTree(uniform(SIZE)).toBuffer();
        stopwatch.time(() => KdTree.fromBuffer(buffer), { once: true });
        return { bufferMegabytes: buffer.byteLength / 1e6 };
      },
    },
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
    ...[3, 8].map((dimension) => ({
      name: `kd-tree: time of ten neighbours in ${dimension}D over cKDTree's`,
      cases: [batch(10, dimension), scipy(dimension)].map(idOf),
      value: timeRatio,
      max: 1,
    })),
    {
      name: 'kd-tree: query time after updates over before',
      cases: ['kd-tree/1-nn-after-updates/1M', 'kd-tree/1-nn/nnchain/1M'],
      value: timeRatio,
      max: 2,
    },
  ],
};
