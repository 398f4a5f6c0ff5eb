/**
 * The textbook algorithm, in plain floating point: list every crossing of two rays, sort them by
 * the later arrival, and play them in order. Returns the crash times. It ignores degenerate cases.
 */
export function allPairs(motorcycles: Float64Array): Float64Array {
  const count = motorcycles.length / 4;
  const events: { time: number; rider: number; passing: number; blocker: number }[] = [];
  for (let a = 0; a < count; a++) {
    const [x, y, vx, vy] = motorcycles.subarray(4 * a, 4 * a + 4);
    for (let b = 0; b < a; b++) {
      const dx = motorcycles[4 * b] - x;
      const dy = motorcycles[4 * b + 1] - y;
      const wx = motorcycles[4 * b + 2];
      const wy = motorcycles[4 * b + 3];
      const turn = vx * wy - vy * wx;
      const mine = (dx * wy - dy * wx) / turn;
      const theirs = (dx * vy - dy * vx) / turn;
      if (turn === 0 || mine < 0 || theirs < 0) continue;
      if (mine > theirs) events.push({ time: mine, rider: a, passing: theirs, blocker: b });
      else events.push({ time: theirs, rider: b, passing: mine, blocker: a });
    }
  }
  const times = new Float64Array(count).fill(Infinity);
  for (const { time, rider, passing, blocker } of events.sort((a, b) => a.time - b.time)) {
    if (times[rider] === Infinity && passing <= times[blocker]) times[rider] = time;
  }
  return times;
}
