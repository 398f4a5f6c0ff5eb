/** A seeded generator of numbers in [0, 1). It uses integers only, so every engine agrees. */
export function seededRandom(seed: number): () => number {
  // A typed array keeps the 32-bit state unboxed.
  const state = Int32Array.of(Math.imul(seed ^ Math.floor(seed / 2 ** 32), 0x632be5ab));
  return () => {
    state[0] += 0x9e3779b9;
    let bits = Math.imul(state[0] ^ (state[0] >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  };
}

/** The numbers from 0 up to `count`, in an order of which each is as likely as any other. */
export function randomOrder(count: number, random: () => number): Int32Array {
  const order = new Int32Array(count);
  for (let next = 0; next < count; next++) {
    const at = Math.floor((next + 1) * random());
    order[next] = order[at];
    order[at] = next;
  }
  return order;
}
