import { MinHeap } from '@nnchain/spatial-index';
import type { EdgeCosts, Neighbours } from './network';

const PER_STOP = 10;

/** Each node's cheapest edges. An infinite cost marks a pair that must not be joined. */
export function tableNeighbours(costs: EdgeCosts): Neighbours {
  const { size } = costs;
  const stops = new Int32Array(PER_STOP * size).fill(-1);
  const worstFirst = new MinHeap();
  for (let node = 0; node < size; node++) {
    // Ties go to the nodes that follow this one, or every node would pick the same few.
    for (let ahead = 1; ahead < size; ahead++) {
      const cost = costs.between(node, (node + ahead) % size);
      if (cost === Infinity) continue;
      if (worstFirst.size < PER_STOP) worstFirst.push(-cost, -ahead);
      else if (cost < -worstFirst.topKey) worstFirst.replaceTop(-cost, -ahead);
    }
    while (worstFirst.size > 0) {
      const rank = worstFirst.size - 1;
      stops[PER_STOP * node + rank] = (node - worstFirst.pop()) % size;
    }
  }
  return { perStop: PER_STOP, stops };
}
