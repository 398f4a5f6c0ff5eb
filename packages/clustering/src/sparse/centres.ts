import type { LinkageMethod } from '../methods';
import type { ClusterKeys } from './merge-keys';

/** The centre of each cluster. For a method of centres, they give the keys, which are squares. */
export class Centres implements ClusterKeys {
  private readonly sizes: Float64Array;
  private readonly coords: Float64Array;

  constructor(
    coords: Float64Array,
    private readonly width: number,
    private readonly method: LinkageMethod,
  ) {
    this.coords = coords.slice();
    this.sizes = new Float64Array(coords.length / width).fill(1);
  }

  of(cluster: number): Float64Array {
    return this.coords.subarray(cluster * this.width, (cluster + 1) * this.width);
  }

  key(a: number, b: number): number {
    const { coords, width, sizes } = this;
    let square = 0;
    for (let axis = 0; axis < width; axis++)
      square += (coords[a * width + axis] - coords[b * width + axis]) ** 2;
    return this.method === 'ward'
      ? ((2 * sizes[a] * sizes[b]) / (sizes[a] + sizes[b])) * square
      : square;
  }

  merge(kept: number, gone: number): void {
    const { coords, width, sizes, method } = this;
    sizes[kept] += sizes[gone];
    const share = method === 'median' || method === 'weighted' ? 0.5 : sizes[gone] / sizes[kept];
    for (let axis = 0; axis < width; axis++)
      coords[kept * width + axis] +=
        share * (coords[gone * width + axis] - coords[kept * width + axis]);
  }
}
