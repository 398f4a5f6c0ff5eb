import { softChain, type Pair, type ProgressCallback } from '@nnchain/nnc-core';
import { Fragments, relabel, winsTie } from './fragments';

/** A three-way soft nearest-neighbour structure over the endpoints that are left. */
export interface SoftEndpointIndex {
  /** Each point's index in the input. Ties go to the smaller one. */
  readonly indices: Int32Array;
  /** Rises with the distance between two points. */
  key(a: number, b: number): number;
  /**
   * The nearest endpoint other than `end` and `skip` (-1 if there is none), or three such
   * endpoints that are pairwise closer than that.
   */
  query(end: number, skip: number): number | ArrayLike<number>;
  remove(end: number): void;
}

/** The fragments `a` and `b`, and an edge between their endpoints `from` and `to`. */
interface Link extends Pair {
  from: number;
  to: number;
  key: number;
}

/** The multi-fragment tour by the soft chain, which never needs an exact nearest neighbour. */
export function joinFragmentsSoftly(
  index: SoftEndpointIndex,
  onProgress?: ProgressCallback,
): { order: Int32Array; iterations: number } {
  const { indices } = index;
  const size = indices.length;
  const fragments = new Fragments(size, index);
  // A hard answer stands for as long as it can be joined.
  const hardAnswer = new Int32Array(size).fill(-1);

  function isBetter(link: Link, other: Link): boolean {
    if (link.key !== other.key) return link.key < other.key;
    return winsTie(indices[link.from], indices[link.to], indices[other.from], indices[other.to]);
  }

  function better(link: Link | undefined, other: Link | undefined): Link | undefined {
    return link === undefined || (other !== undefined && isBetter(other, link)) ? other : link;
  }

  function linkBetween(from: number, to: number): Link | undefined {
    if (!fragments.canJoin(from, to)) return undefined;
    const a = fragments.fragmentOf(from);
    const b = fragments.fragmentOf(to);
    return { a, b, from, to, key: index.key(from, to) };
  }

  function askFrom(end: number): Link | undefined {
    if (!fragments.canJoin(end, hardAnswer[end])) {
      const answer = index.query(end, fragments.otherEnd[end]);
      if (typeof answer !== 'number') {
        // Two of the three may be the ends of one fragment, but not all of them.
        const first = better(linkBetween(answer[0], answer[1]), linkBetween(answer[0], answer[2]));
        return better(first, linkBetween(answer[1], answer[2]));
      }
      hardAnswer[end] = answer;
    }
    return linkBetween(end, hardAnswer[end]);
  }

  const { iterations } = softChain<Link>({
    size,
    steps: Math.max(size - 1, 0),
    onProgress,
    isActive: (point) => fragments.isFragment(point),
    // The better of the two ends' answers is a legal answer for the fragment, hard or soft.
    query(fragment) {
      const farEnd = fragments.otherEnd[fragment];
      return better(askFrom(fragment), farEnd === fragment ? undefined : askFrom(farEnd));
    },
    isBetter,
    settle: ({ from, to }) => fragments.join(from, to),
  });
  return { order: relabel(fragments.toTour(indices), indices), iterations };
}
