import type { Linkage } from '@nnchain/clustering';
import { formatLength } from '../../messages';
import { named } from '../../names';

const MOST_SUGGESTED = 20;
/** A jump by less than this factor is what data with no clusters has too. */
const CLEAR_JUMP = 1.6;

/** The number of clusters before the merge whose height jumps most, and why. A merge of a stray few rows does not count. */
export function suggestCut({ merges, size }: Linkage, inMetres: boolean): string | undefined {
  const field = (clusters: number, at: number): number => merges[4 * (size - clusters) + at];
  const sizeOf = (part: number): number => (part < size ? 1 : merges[4 * (part - size) + 3]);
  let best = { clusters: 0, jump: 0 };
  for (const strays of [size / 100, 0]) {
    for (
      let clusters = 2;
      clusters <= Math.min(MOST_SUGGESTED, Math.max(size / 2, 2), size - 1);
      clusters++
    ) {
      const jump = field(clusters, 2) / field(clusters + 1, 2);
      const smaller = Math.min(sizeOf(field(clusters, 0)), sizeOf(field(clusters, 1)));
      if (jump > best.jump && smaller > strays) best = { clusters, jump };
    }
    if (best.clusters > 0) break;
  }
  const { clusters, jump } = best;
  if (clusters === 0) return undefined;
  const [above, below] = [clusters, clusters + 1].map((count) =>
    formatLength(field(count, 2), inMetres),
  );
  const doubt = jump < CLEAR_JUMP ? '; that is small, so the data may have no clear clusters' : '';
  return `Suggestion: ${named('clusters', clusters)}, because the next merge would raise the height from ${below} to ${above}, the largest jump in proportion${doubt}`;
}
