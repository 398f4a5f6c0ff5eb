import { balancedClusters, dbscan, hdbscan, linkage } from '@nnchain/clustering';
import { seededRandom, type PointSet } from '@nnchain/spatial-index/toolkit';
import { readData } from '../data';
import { gaussian, uniform } from '../families';
import { timed, type Suite } from '../suite';

/** Thirty blobs, and a tenth of the points as noise between them. */
function blobs(count: number, dimension: number): PointSet {
  const random = seededRandom(2);
  const centres = uniform(30, 3, dimension).coords;
  const coords = new Float64Array(count * dimension).map((_, at) =>
    Math.floor(at / dimension) % 10 === 0
      ? random()
      : centres[at % centres.length] + 0.02 * gaussian(random),
  );
  return { coords, count, dimension };
}

function twice(count: number): PointSet {
  const points = uniform(count);
  points.coords.copyWithin(count, 0);
  return points;
}

const rounded = (points: PointSet): PointSet => ({
  ...points,
  coords: points.coords.map((value) => Math.round(20 * value)),
});

function cities(): number[][] {
  const rows = readData('points/world-cities.csv').trim().split('\n').slice(1);
  return rows.map((row) => row.split(',').slice(-2).reverse().map(Number));
}

const byDensity = (points: PointSet): unknown =>
  hdbscan(points, { minClusterSize: 20, minSamples: 10 });
const average = (points: PointSet): unknown => linkage(points, { method: 'average' });

export const densitySuite: Suite = {
  cases: [
    timed('cluster/hdbscan/blobs', 1e6, (count) => blobs(count, 2), byDensity, { firstY: 35 }),
    timed('cluster/hdbscan/blobs-8d', 5e4, (count) => blobs(count, 8), byDensity, { firstY: 12 }),
    timed('cluster/hdbscan/duplicates', 1e6, (count) => rounded(blobs(count, 2)), byDensity),
    timed(
      'cluster/hdbscan/cosine-384d',
      6000,
      (count) => blobs(count, 384),
      (points) => hdbscan(points, { metric: 'cosine' }),
      { firstY: 11 },
    ),
    timed(
      'cluster/dbscan/cities',
      135_233,
      cities,
      (places) => dbscan(places, { radius: 25_000, minSamples: 10, metric: 'haversine' }),
      { firstY: 2 },
    ),
    timed(
      'cluster/dbscan/wide-radius',
      1e6,
      (count) => blobs(count, 2),
      (points) => dbscan(points, { radius: 0.03 }),
      { megabytes: 150 },
    ),
    timed(
      'cluster/balanced/50-groups',
      1e5,
      (count) => blobs(count, 2),
      (points) => balancedClusters(points, { clusters: 50 }),
    ),
    // On each side of the size at which rows of keys are given up.
    timed('cluster/average/plane', 10_000, uniform, average),
    timed('cluster/average/plane', 10_001, uniform, average),
    timed('cluster/average/plane', 30_000, uniform, average, { firstY: 25, megabytes: 250 }),
    timed('cluster/average/plane-twice', 30_000, twice, average, { firstY: 25, megabytes: 250 }),
  ],
};
