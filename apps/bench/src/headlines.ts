// The figures that users see in docs/benchmarks.md: seconds for a piece of work, beside a peer's.
import { formatNumber } from './format';
import type { Report } from './report';

interface Headline {
  work: string;
  id: string;
  /** Its name and its case. */
  peer?: [string, string];
}

const HEADLINES: Headline[] = [
  { work: 'Greedy tour of 1,000,000 points', id: 'tour/uniform/1M' },
  { work: 'The same, from a CSV file to a CSV file', id: 'cli/tsp-csv-xy/1M' },
  { work: 'Improved tour of 1,000,000 points', id: 'solve/default/uniform/1M' },
  { work: 'Route through 1,000 stops in Moscow', id: 'routing/moscow/1k' },
  { work: 'Order of 10,000 hatching strokes', id: 'strokes/hatching/10k' },
  {
    work: '30 shortest paths in Moscow',
    id: 'roads/paths-moscow/30',
    peer: ['ngraph.path', 'roads/paths-ngraph/30'],
  },
  {
    work: 'Index of 1,000,000 points',
    id: 'kd-tree/build/nnchain/1M',
    peer: ['flatbush', 'kd-tree/build/flatbush/1M'],
  },
  {
    work: '200,000 nearest neighbours among them',
    id: 'kd-tree/1-nn/nnchain/1M',
    peer: ['flatbush', 'kd-tree/1-nn/flatbush/1M'],
  },
  {
    work: '200,000 times ten neighbours in 3D',
    id: 'kd-tree/10-nn-batch-3d/nnchain/1M',
    peer: ['SciPy (C++)', 'kd-tree/10-nn-batch-3d/cKDTree/1M'],
  },
  { work: 'Motorcycle graph of 1,000,000 rays', id: 'motorcycle/uniform/1M' },
  {
    work: 'Straight skeleton of the Americas, 66,352 vertices',
    id: 'skeleton/land-americas/66352',
  },
  { work: 'Skeletons of 7,021 buildings', id: 'skeleton/footprints/7021' },
  {
    work: 'Stable matching by two attributes, 1,000 a side',
    id: 'matching/narcissistic-2d/1k',
    peer: ['stable-marriage', 'matching/stable-marriage/1k'],
  },
  { work: 'The same, 1,000,000 a side', id: 'matching/narcissistic-2d/1M' },
  {
    work: 'Least total distance for 100,000 pupils and 500 schools',
    id: 'matching/least-cost/500-schools/100k',
  },
  { work: 'Wishes of 20,000 people among 400 places', id: 'matching/wishes/total/20k' },
  { work: 'HDBSCAN of 1,000,000 points in blobs', id: 'cluster/hdbscan/blobs/1M' },
  { work: 'HDBSCAN of 6,000 vectors of 384 numbers', id: 'cluster/hdbscan/cosine-384d/6k' },
  { work: 'DBSCAN of 135,233 cities', id: 'cluster/dbscan/cities/135233' },
  { work: 'Server cover of 1,000,000 points on a line', id: 'cover/chain/line/alpha-1/1M' },
  {
    work: 'Average linkage of 2,000 points',
    id: 'cluster/average/uniform/2k',
    peer: ['ml-hclust', 'cluster/average/ml-hclust/2k'],
  },
  {
    work: 'Average linkage of 5,000 vectors of 384 numbers',
    id: 'cluster/average/uniform-384d/5k',
    peer: ['fastcluster (C++)', 'cluster/average/uniform-384d/fastcluster/5k'],
  },
  {
    work: "Ward's linkage of 50,000 points",
    id: 'cluster/ward/uniform/50k',
    peer: ['fastcluster (C++)', 'cluster/ward/fastcluster/50k'],
  },
  { work: "Ward's linkage of 1,000,000 points", id: 'cluster/ward/uniform/1M' },
];

export const HEADLINE_IDS = HEADLINES.flatMap(({ id, peer }) => (peer ? [id, peer[1]] : [id]));

export function headlinesOf({ machine, results }: Report): string {
  const figure = (id: string, name: string): string => {
    const value = results.find((result) => result.id === id)?.figures?.[name];
    if (value === undefined) return '';
    return name === 'megabytes' ? value.toFixed(0) : formatNumber(value);
  };
  const rows = HEADLINES.map(({ work, id, peer = ['', ''] }) => [
    work,
    ...['seconds', 'firstSeconds', 'megabytes'].map((name) => figure(id, name)),
    peer[0],
    figure(peer[1], 'seconds'),
  ]);
  const header = ['Work', 'Seconds', 'First call', 'MB', 'Peer', "Peer's seconds"];
  const lines = [header, header.map(() => '---'), ...rows].map(
    (cells) => `| ${cells.join(' | ')} |`,
  );
  return `Measured on ${machine}.\n\n${lines.join('\n')}`;
}
