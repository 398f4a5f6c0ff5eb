import { ascendingOrder } from '@nnchain/spatial-index/toolkit';
import type { Cover } from './cover';
import type { Instance } from './instance';

/** The values in rising order, and where each came from, unless they were in order already. */
function sorted(values: Float64Array): { values: Float64Array; order?: Int32Array } {
  let at = 1;
  while (at < values.length && values[at - 1] <= values[at]) at++;
  if (at >= values.length) return { values };
  const order = ascendingOrder(values);
  return { values: picked(values, order), order };
}

/** Runs a method for sorted input, and puts its result in the user's order. */
export function onSortedLine(
  instance: Instance,
  solve: (clients: Float64Array, servers: Float64Array) => Cover,
): Cover {
  const clients = sorted(instance.clients.coords);
  const servers = sorted(instance.servers.coords);
  const { radii, assignment } = solve(clients.values, servers.values);
  const { order } = servers;
  return {
    radii: unsorted(radii, order),
    assignment: unsorted(order ? picked(order, assignment) : assignment, clients.order),
  };
}

/** The values at some positions. `map` would make an object of each number on the way. */
function picked<T extends Float64Array | Int32Array>(values: T, positions: Int32Array): T {
  const result =
    values instanceof Int32Array
      ? new Int32Array(positions.length)
      : new Float64Array(positions.length);
  for (let at = 0; at < positions.length; at++) result[at] = values[positions[at]];
  return result as T;
}

function unsorted<T extends Float64Array | Int32Array>(
  values: T,
  order: Int32Array | undefined,
): T {
  if (!order) return values;
  const result = values.slice() as T;
  for (let rank = 0; rank < order.length; rank++) result[order[rank]] = values[rank];
  return result;
}
