import type { Points } from '@nnchain/spatial-index';
import { checkOptions, inputError } from '@nnchain/spatial-index/toolkit';
import type { Skeleton } from './skeleton';
import { overtake } from './wavefront/overtake';
import { reconnect, traceForEver } from './wavefront/reconnect';
import { Schedule } from './wavefront/schedule';
import { sitesOf } from './wavefront/sites';
import { Wavefront } from './wavefront/wavefront';

export interface SkeletonOptions {
  /**
   * A speed for each edge, numbered as the faces are. The default is 1 for all, and an edge of speed 0
   * stays where it is. Where two neighbours lie in one line, the faster takes the place of the slower.
   */
  speeds?: ArrayLike<number>;
  /** Gets the number of edges that have vanished, and the number at the start. Throw from it to stop. */
  onProgress?: (done: number, total: number) => void;
}

const STEPS_PER_REPORT = 1024;

/**
 * The straight skeleton of a polygon: the paths of its vertices as all its edges move inward.
 * The first ring is the outer one and the rest are holes, wound either way, closed or not.
 *
 * @example
 * ```js
 * import { straightSkeleton } from '@nnchain/straight-skeleton';
 *
 * const rings = [[[0, 0], [10, 0], [10, 4], [0, 4]]];
 * console.log(straightSkeleton(rings).faceStarts.length - 1); // 4
 * ```
 */
export function straightSkeleton(
  rings: readonly Points[],
  options: SkeletonOptions = {},
): Skeleton {
  const { speeds, onProgress } = checkOptions(options, ['speeds', 'onProgress']);
  const skeleton = sweep(new Wavefront(rings, true, speeds), onProgress);
  const { nodes } = skeleton;
  if (speeds && nodes.at(-1) === Infinity) {
    const [x, y] = nodes.subarray(-3);
    throw inputError(
      'ERR_INFEASIBLE',
      `the part of the polygon at (${x}, ${y}) is never covered, since only edges of speed 0 are left around it`,
      ['speeds'],
    );
  }
  return skeleton;
}

/**
 * Simultaneous events are one batch, so there is no table of their kinds. Between batches, each edge
 * of the wavefront has a positive length, and no vertex is inside an edge. Vertices around a
 * part that is never covered end in nodes whose time is Infinity.
 */
export function sweep(wavefront: Wavefront, onProgress?: SkeletonOptions['onProgress']): Skeleton {
  const total = wavefront.edgeCount;
  let steps = 0;
  let done = 0;
  function tick(): void {
    if (++steps % STEPS_PER_REPORT !== 0) return;
    done = Math.max(done, total - wavefront.edgeCount);
    onProgress?.(done, total);
  }

  const touches = sitesOf(wavefront.touches, wavefront);
  for (const site of touches) site.node = wavefront.touchNodes.get(site.point) ?? -1;
  const parted = reconnect(touches, 0, wavefront, false);
  if (wavefront.isWeighted) overtake([...wavefront.vertices, ...parted], 0, wavefront);
  const schedule = new Schedule(wavefront, tick);
  while (wavefront.edgeCount > 0) {
    const batch = schedule.nextBatch();
    if (batch.length === 0) {
      traceForEver(wavefront);
      break;
    }
    const time = schedule.now.time.high;
    const born = reconnect(sitesOf(batch, wavefront), time, wavefront);
    schedule.add(wavefront.isWeighted ? overtake(born, time, wavefront) : born);
  }
  onProgress?.(total, total);
  return wavefront.faces.toSkeleton();
}
