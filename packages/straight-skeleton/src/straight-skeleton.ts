import type { Points } from '@nnchain/spatial-index';
import { checkOptions } from '@nnchain/spatial-index/toolkit';
import type { Skeleton } from './skeleton';
import { reconnect } from './wavefront/reconnect';
import { Schedule } from './wavefront/schedule';
import { sitesOf } from './wavefront/sites';
import { Wavefront } from './wavefront/wavefront';

export interface SkeletonOptions {
  /** Gets the number of edges that have vanished, and the number at the start. Throw from it to stop. */
  onProgress?: (done: number, total: number) => void;
}

const STEPS_PER_REPORT = 1024;

/**
 * The straight skeleton of a polygon: the paths of its vertices as all its edges move inward at
 * speed 1. The first ring is the outer one and the rest are holes, wound either way, closed or not.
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
  const { onProgress } = checkOptions(options, ['onProgress']);
  return sweep(new Wavefront(rings, true), onProgress);
}

/**
 * Simultaneous events are one batch, so there is no table of their kinds. Between batches, each edge
 * of the wavefront has a positive length, and no vertex is inside an edge.
 */
export function sweep(wavefront: Wavefront, onProgress?: SkeletonOptions['onProgress']): Skeleton {
  const total = wavefront.edgeCount;
  let [steps, done] = [0, 0];
  function tick(): void {
    if (++steps % STEPS_PER_REPORT !== 0) return;
    done = Math.max(done, total - wavefront.edgeCount);
    onProgress?.(done, total);
  }

  reconnect(sitesOf(wavefront.touches, wavefront), 0, wavefront);
  const schedule = new Schedule(wavefront, tick);
  while (wavefront.edgeCount > 0) {
    const batch = schedule.nextBatch();
    const sites = sitesOf(batch, wavefront);
    const born = reconnect(sites, schedule.now.time.high, wavefront);
    schedule.add(born);
  }
  onProgress?.(total, total);
  return wavefront.faces.toSkeleton();
}
