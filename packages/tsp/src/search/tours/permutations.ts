/** The numbers from 0 up to `size`. */
export function identity(size: number): Int32Array {
  const order = new Int32Array(size);
  for (let at = 0; at < size; at++) order[at] = at;
  return order;
}

/** The same in random order. */
export function shuffled(size: number, random: () => number): Int32Array {
  const order = new Int32Array(size);
  for (let at = 0; at < size; at++) {
    const other = (random() * (at + 1)) | 0;
    order[at] = order[other];
    order[other] = at;
  }
  return order;
}

/** The position of each number in `order`. */
export function inverse(order: Int32Array, positions: Int32Array): Int32Array {
  for (let at = 0; at < order.length; at++) positions[order[at]] = at;
  return positions;
}
