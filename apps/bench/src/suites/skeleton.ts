import { seededRandom } from '@nnchain/spatial-index/toolkit';
import { building, straightSkeleton } from '@nnchain/straight-skeleton';
import { readData } from '../data';
import type { Case, Suite } from '../suite';
import { polygons, type Ring } from './motorcycle-polygons';

interface Feature {
  geometry: { coordinates: Ring[] };
}

function round(size: number, radiusAt: (vertex: number) => number): Ring {
  return Array.from({ length: size }, (_, i) => {
    const [radius, angle] = [radiusAt(i), (2 * Math.PI * i) / size];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}

const star = (size: number): Ring => round(size, (i) => 1 + (i % 2));

/** The radius is a random walk that ends where it starts. */
function coast(size: number): Ring {
  const random = seededRandom(1);
  let height = 0;
  const walk = Array.from({ length: size }, () => (height += (random() - 0.5) / Math.sqrt(size)));
  return round(size, (i) => Math.exp(walk[i] - (height * i) / size));
}

/** The corners of the wall around a random spanning tree of a grid. */
function maze(size: number): Ring {
  const random = seededRandom(1);
  const side = 2 * Math.ceil(Math.sqrt(size / 1.45)) + 1;
  const open = new Uint8Array(side * side);
  const steps = [1, side, -1, -side];
  open[side + 1] = 1;
  for (const path = [side + 1]; path.length > 0;) {
    const at = path[path.length - 1];
    const free = steps.filter(
      (step) =>
        open[at + 2 * step] === 0 && (at + step) % side > 0 && (at + step) % side < side - 1,
    );
    if (free.length === 0) path.pop();
    else {
      const step = free[Math.floor(random() * free.length)];
      open[at + step] = open[at + 2 * step] = 1;
      path.push(at + 2 * step);
    }
  }
  const ring: Ring = [];
  // The cells to the left of a step from a corner, for each heading.
  const lefts = [0, -1, -side - 1, -side];
  for (let at = side + 2, heading = 0; ; at += steps[heading]) {
    const right = (heading + 3) % 4;
    const next = open[at + lefts[heading]]
      ? open[at + lefts[right]]
        ? right
        : heading
      : (heading + 1) % 4;
    if (next !== heading) ring.push([at % side, Math.floor(at / side)]);
    heading = next;
    if (at === side + 1) return ring;
  }
}

function shape(name: string, size: number, make: () => Ring[][], limits?: Case['limits']): Case {
  return {
    series: `skeleton/${name}`,
    size,
    limits,
    measure(stopwatch) {
      const all = make();
      const counts = stopwatch.time(() =>
        all.map((rings) => straightSkeleton(rings).faceStarts.length - 1),
      );
      return { vertices: counts.reduce((sum, count) => sum + count) };
    },
  };
}

/** In metres about each building's first vertex. */
function footprints(): Ring[][] {
  const { features } = JSON.parse(readData('skeletons/footprints.geojson')) as {
    features: Feature[];
  };
  return features.map(({ geometry: { coordinates } }) => {
    const [lon, lat] = coordinates[0][0];
    const eastward = 111_320 * Math.cos((lat * Math.PI) / 180);
    return coordinates.map((ring) =>
      ring.map(([x, y]) => [(x - lon) * eastward, (y - lat) * 111_320]),
    );
  });
}

const americas = (): Ring[][] => [
  (JSON.parse(readData('polygons/land-americas.geojson')) as Feature).geometry.coordinates,
];
const LARGE = { y: 20, megabytes: 500 };

export const skeletonSuite: Suite = {
  cases: [
    { ...shape('land-americas', 66_352, americas, { y: 10 }), quick: true },
    { ...shape('footprints', 7021, footprints, { y: 2, firstY: 3.5 }), quick: true },
    {
      series: 'skeleton/buildings',
      size: 7021,
      limits: { firstY: 12 },
      measure(stopwatch) {
        const all = footprints();
        const counts = stopwatch.time(() =>
          all.map((rings) => building(rings, { gables: 'auto', wallHeight: 6 }).kinds.length),
        );
        return { triangles: counts.reduce((sum, count) => sum + count) };
      },
    },
    {
      series: 'skeleton/coast-with-speeds',
      size: 1e4,
      measure(stopwatch) {
        const [ring, random] = [coast(1e4), seededRandom(2)];
        const speeds = ring.map(() => 0.5 + 1.5 * random());
        return {
          nodes: stopwatch.time(() => straightSkeleton([ring], { speeds })).nodes.length / 3,
        };
      },
    },
    shape('coast', 1e5, () => [[coast(1e5)]], LARGE),
    shape('maze', 1e5, () => [[maze(1e5)]], { ...LARGE, firstY: 20 }),
    shape('regular', 1e5, () => [[round(1e5, () => 1)]], LARGE),
    shape('spiral-turned', 1e4, () => [[polygons['spiral-turned'](1e4)]]),
    shape('star', 4e3, () => [[star(4e3)]], { firstY: 10, megabytes: 250 }),
    shape('star', 16e3, () => [[star(16e3)]], { firstY: 60 }),
  ],
};
