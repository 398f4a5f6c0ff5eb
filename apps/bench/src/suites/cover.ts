import { serverCover, type CoverMethod } from '@nnchain/server-cover';
import type { PointSet } from '@nnchain/spatial-index';
import loadHighs from 'highs';
import { families, rowsOf, uniform } from '../families';
import type { Case, Figures, Suite } from '../suite';

type Input = (size: number) => [clients: PointSet, servers: PointSet];

function sortedLine(count: number, seed: number): PointSet {
  const points = uniform(count, seed, 1);
  points.coords.sort();
  return points;
}

const inputs = {
  // The size counts clients and servers together in these two, and clients alone in the others.
  'sorted-line': (size) => [sortedLine(size / 2, 1), sortedLine(size / 2, 2)],
  'shuffled-line': (size) => [uniform(size / 2, 1, 1), uniform(size / 2, 2, 1)],
  line: (size) => [uniform(size, 1, 1), uniform(size / 10, 2, 1)],
  'line-many-servers': (size) => [uniform(size, 1, 1), uniform(5 * size, 2, 1)],
  plane: (size) => [uniform(size), uniform(size / 100, 2)],
  clustered: (size) => [families.clustered(size), uniform(size / 100, 2)],
  'plane-many-servers': (size) => [uniform(size), uniform(size, 2)],
} satisfies Record<string, Input>;

function timed(
  method: CoverMethod,
  input: keyof typeof inputs,
  alpha: number,
  size: number,
  more: Partial<Case> = {},
): Case {
  return {
    series: `cover/${method}/${input}/alpha-${alpha}`,
    size,
    ...more,
    measure(stopwatch) {
      const [clients, servers] = inputs[input](size);
      const { cost } = stopwatch.time(() => serverCover(clients, servers, { method, alpha }));
      if (method !== 'refined') return undefined;
      return {
        'of the greedy cost':
          cost / serverCover(clients, servers, { method: 'greedy', alpha }).cost,
      };
    },
  };
}

/** The integer program: pick disks, each a server with one client on its rim, that cover all clients. */
function programOf(clients: number[][], servers: number[][], alpha: number): string {
  const distances = servers.map((server) =>
    clients.map((client) => Math.hypot(...client.map((x, axis) => x - server[axis]))),
  );
  const disks = distances.flatMap((row, s) =>
    row.map((radius, c) => ({ name: `d${s}_${c}`, row, radius })),
  );
  const objective = disks.map(
    ({ name, radius }) => `${(1000 * radius ** alpha).toFixed(9)} ${name}`,
  );
  const covers = clients.map((_, c) =>
    disks.filter(({ row, radius }) => row[c] <= radius).map(({ name }) => name),
  );
  const constraints = covers.map((names) => `${names.join(' + ')} >= 1`);
  return [
    'Minimize',
    objective.join(' + '),
    'Subject To',
    ...constraints,
    'Binary',
    ...disks.map(({ name }) => name),
    'End',
  ].join('\n');
}

const TRIALS = 30;

/** Each method's cost over the optimum from HiGHS, on 40 clients and 10 servers. */
function quality(dimension: number, alpha: number, methods: CoverMethod[]): Case {
  return {
    series: `cover/cost-over-optimum/${dimension === 1 ? 'line' : 'plane'}/alpha-${alpha}`,
    size: 0,
    async measure() {
      const highs = await loadHighs();
      const figures: Figures = {};
      for (let trial = 0; trial < TRIALS; trial++) {
        const [clients, servers] = [
          uniform(40, 2 * trial, dimension),
          uniform(10, 2 * trial + 1, dimension),
        ];
        const optimum =
          highs.solve(programOf(rowsOf(clients), rowsOf(servers), alpha), { mip_rel_gap: 0 })
            .ObjectiveValue / 1000;
        for (const method of methods) {
          const ratio = serverCover(clients, servers, { method, alpha }).cost / optimum;
          const [mean, worst] = [`${method} mean`, `${method} worst`];
          figures[mean] = (trial > 0 ? figures[mean] : 0) + ratio / TRIALS;
          figures[worst] = Math.max(trial > 0 ? figures[worst] : 0, ratio);
        }
      }
      return figures;
    },
  };
}

export const coverSuite: Suite = {
  cases: [
    timed('chain', 'sorted-line', 1, 1e6, { quick: true }),
    timed('chain', 'sorted-line', 1, 1e7, { quick: true, limits: { firstY: 4 } }),
    timed('chain', 'shuffled-line', 1, 1e7, { limits: { firstY: 8 } }),
    timed('chain', 'line', 1, 1e6),
    ...[0.5, 1, 2].map((alpha) => timed('exact', 'line', alpha, 2e4, { limits: { y: 8 } })),
    timed('exact', 'line-many-servers', 1, 2e4, { limits: { y: 8 } }),
    timed('greedy', 'plane', 1, 1e5),
    timed('greedy', 'plane', 1, 1e6),
    ...[1, 2].flatMap((alpha) => [
      timed('refined', 'plane', alpha, 1e5, { quick: alpha === 2, limits: { y: 40 } }),
      timed('refined', 'clustered', alpha, 1e5, { limits: { y: 40 } }),
    ]),
    timed('refined', 'plane-many-servers', 2, 1e5),
    quality(1, 1, ['exact', 'chain', 'greedy']),
    quality(1, 2, ['exact', 'greedy']),
    quality(2, 1, ['greedy', 'refined']),
    quality(2, 2, ['greedy', 'refined']),
  ],
  comparisons: [
    {
      name: "cover: growth exponent of 'chain', 1M to 10M",
      cases: ['10M', '1M'].map((size) => `cover/chain/sorted-line/alpha-1/${size}`),
      value: (large, small) => Math.log10(large.seconds / small.seconds),
      max: 1.1,
    },
  ],
};
