import { mutualChain } from '@nnchain/nnc-core';
import type { PointSet } from '@nnchain/spatial-index';
import { multiFragmentTour } from '@nnchain/tsp';
import { families, uniform } from '../families';
import { median, secondsOf } from '../stopwatch';
import { timeRatio, type Case, type Figures, type Suite } from '../suite';
import { softShareOf } from './soft-share';

function tour(
  name: string,
  size: number,
  make: (size: number) => PointSet,
  more: Partial<Case>,
): Case {
  const method = name.startsWith('soft') ? 'soft' : 'exact';
  return {
    series: `tour/${name}`,
    size,
    ...more,
    measure(stopwatch): Figures | undefined {
      const points = make(size);
      const { length } = stopwatch.time(() => multiFragmentTour(points, { method }));
      if (method === 'soft' && size <= 1e5)
        return { softShare: softShareOf(() => multiFragmentTour(points, { method })) };
      return name === 'uniform' ? { lengthPerRootN: length / Math.sqrt(size) } : undefined;
    },
  };
}

const { clustered, lattice, circle, collinear, identical, duplicates, sorted } = families;
const awkward = { clustered, lattice, circle, collinear, identical, duplicates, sorted };

const firstAndWarm: Case = {
  series: 'tour/first-and-warm',
  size: 1e6,
  quick: true,
  limits: { firstY: 3.3, warmY: 3 },
  measure(stopwatch) {
    const points = uniform(this.size);
    const solve = (): unknown => multiFragmentTour(points);
    stopwatch.time(solve, { once: true });
    return { warmY: median(Array.from({ length: 3 }, () => secondsOf(solve))) / stopwatch.y };
  },
};

const globe: Case = {
  series: 'tour/globe',
  size: 1e6,
  quick: true,
  measure(stopwatch) {
    const places = uniform(this.size);
    const { coords } = places;
    for (let at = 0; at < coords.length; at++)
      coords[at] = (coords[at] - 0.5) * (at % 2 ? 120 : 360);
    stopwatch.time(() => multiFragmentTour(places, { metric: 'haversine' }));
    return undefined;
  },
};

/** The engine with nothing to wait for: items pair off along one long chain. */
const engine: Case = {
  series: 'engine/mutual-chain',
  size: 1e7,
  measure(stopwatch) {
    const size = this.size;
    const { queries } = stopwatch.time(() => {
      let live = size;
      return mutualChain({
        size,
        isActive: (item) => item < live,
        nearest: (item) => (item + 1 < live ? item + 1 : item - 1),
        settle: () => (live -= 2),
      });
    });
    return { queries };
  },
};

export const tourSuite: Suite = {
  cases: [
    tour('uniform', 1e4, uniform, { quick: true }),
    tour('uniform', 1e5, uniform, { quick: true }),
    tour('uniform', 1e6, uniform, { quick: true, limits: { megabytes: 150 } }),
    firstAndWarm,
    globe,
    tour('uniform', 1e7, uniform, {}),
    ...Object.entries(awkward).map(([name, family]) =>
      tour(name, 1e6, family, { quick: name === 'lattice', limits: { y: 18 } }),
    ),
    tour('uniform-3d', 1e6, (size) => uniform(size, 1, 3), { limits: { y: 15 } }),
    tour('soft', 1e5, uniform, { quick: true }),
    tour('soft', 1e6, uniform, { limits: { y: 30 } }),
    engine,
  ],
  comparisons: [
    {
      name: 'tour: time of 10M points over 1M',
      cases: ['tour/uniform/10M', 'tour/uniform/1M'],
      value: timeRatio,
      max: 14,
    },
  ],
};
