import { motorcycleGraph, polygonMotorcycles } from '@nnchain/motorcycle';
import { readData } from '../data';
import { timeRatio, type Case, type Comparison, type Suite } from '../suite';
import { allPairs } from './motorcycle-all-pairs';
import { motorcyclesOf, named, uniform, variants, type Maker } from './motorcycle-families';
import { polygons } from './motorcycle-polygons';

function graph(name: string, size: number, maker: Maker, more: Partial<Case> = {}): Case {
  return {
    series: `motorcycle/${name}`,
    size,
    ...more,
    measure(stopwatch) {
      const motorcycles = motorcyclesOf(maker, size);
      const { queries } = stopwatch.time(() => motorcycleGraph(motorcycles));
      return { queriesPerMotorcycle: queries / size };
    },
  };
}

function peer(size: number): Case {
  return {
    series: 'motorcycle/all-pairs',
    size,
    peer: true,
    measure(stopwatch) {
      const motorcycles = motorcyclesOf(uniform, size);
      const times = stopwatch.time(() => allPairs(motorcycles));
      const { time } = motorcycleGraph(motorcycles);
      const differing = times.filter(
        (t, i) => t !== time[i] && !(Math.abs(t / time[i] - 1) < 1e-6),
      );
      return { disagreements: differing.length };
    },
    limits: { disagreements: 0 },
  };
}

type Rings = number[][][];

/** From the rings to the graph, with the check that the polygon is valid. */
const americas: Case = {
  series: 'motorcycle/land-americas',
  size: 66_352,
  quick: true,
  limits: { y: 6 },
  measure(stopwatch) {
    const text = readData('polygons/land-americas.geojson');
    const rings = (JSON.parse(text) as { geometry: { coordinates: Rings } }).geometry.coordinates;
    const { queries, time } = stopwatch.time(() => {
      const { motorcycles, walls } = polygonMotorcycles(rings);
      return motorcycleGraph(motorcycles, { walls });
    });
    return { motorcycles: time.length, queriesPerMotorcycle: queries / time.length };
  },
};

function polygon(name: string, size: number): Case {
  return {
    series: `motorcycle/${name}`,
    size,
    limits: { y: 40 },
    measure(stopwatch) {
      const ring = polygons[name](size);
      const { queries, time } = stopwatch.time(() => {
        const { motorcycles, walls } = polygonMotorcycles([ring]);
        return motorcycleGraph(motorcycles, { walls });
      });
      return { queriesPerMotorcycle: queries / time.length };
    },
  };
}

function growth(name: string): Comparison {
  return {
    name: `motorcycle: growth exponent of ${name}, 10k to 100k`,
    cases: [`motorcycle/${name}/100k`, `motorcycle/${name}/10k`],
    value: (large, small) => Math.log10(timeRatio(large, small)),
    max: 1.5,
  };
}

export const motorcycleSuite: Suite = {
  cases: [
    graph('uniform', 3e3, uniform),
    graph('uniform', 1e5, uniform, { quick: true }),
    graph('uniform', 1e6, uniform, { quick: true, limits: { firstY: 9, megabytes: 600 } }),
    peer(1e3),
    peer(3e3),
    americas,
    ...Object.keys(polygons).map((name) => polygon(name, 1e5)),
    ...Object.entries<Maker>(named).flatMap(([name, maker]) => [
      graph(name, 1e4, maker, { quick: name === 'lattice' }),
      graph(name, 1e5, maker, { quick: name === 'lattice', limits: { y: 40 } }),
    ]),
    ...Object.entries<Maker>(variants).map(([name, maker]) => graph(name, 1e4, maker)),
  ],
  comparisons: [
    ...Object.keys(named).map(growth),
    {
      name: 'motorcycle: time of all pairs over the chain, at 3k',
      cases: ['motorcycle/all-pairs/3k', 'motorcycle/uniform/3k'],
      value: timeRatio,
    },
  ],
};
