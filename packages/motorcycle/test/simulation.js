// The oracle: crashes in chronological order, in exact rationals. It shares nothing with src/.

/** A fraction is [top, bottom] with bottom > 0. */
const fraction = (top, bottom) => (bottom < 0n ? [-top, -bottom] : [top, bottom]);
const compare = ([a, b], [c, d]) => Math.sign(Number(a * d - c * b));
const ZERO = [0n, 1n];
const cross = (ax, ay, bx, by) => ax * by - ay * bx;

/** The doubles as integers, all scaled by one power of two. That changes no time. */
export function asIntegers(rows) {
  const split = (value) => {
    let bits = 0n;
    for (; !Number.isInteger(value); bits++) value *= 2;
    return [BigInt(value), bits];
  };
  const parts = rows.map((row) => row.map(split));
  const most = parts.flat().reduce((max, [, bits]) => (bits > max ? bits : max), 0n);
  return parts.map((row) => row.map(([whole, bits]) => whole << (most - bits)));
}

function toNumber([top, bottom]) {
  if (top === 0n) return 0;
  const shift = bottom.toString(2).length - top.toString(2).length + 64;
  const half = Math.trunc(shift / 2);
  const value = Number((top << BigInt(shift)) / bottom) * 2 ** -half * 2 ** (half - shift);
  return Math.min(Math.max(value, Number.MIN_VALUE), Number.MAX_VALUE);
}

function wallTime([x, y, vx, vy], [ax, ay, bx, by]) {
  const turn = cross(vx, vy, bx - ax, by - ay);
  const aside = cross(ax - x, ay - y, vx, vy);
  if (turn !== 0n) {
    const time = fraction(cross(ax - x, ay - y, bx - ax, by - ay), turn);
    const [share, whole] = fraction(aside, turn);
    return time[0] > 0n && share >= 0n && share <= whole ? time : undefined;
  }
  if (aside !== 0n) return undefined;
  const [a, b] = [(ax - x) * vx + (ay - y) * vy, (bx - x) * vx + (by - y) * vy];
  const [near, far] = a < b ? [a, b] : [b, a];
  if (far <= 0n) return undefined;
  return near > 0n ? [near, vx * vx + vy * vy] : ZERO;
}

/** When the first is first on the trace of the second, which stops at `stop` if that is given. */
function traceTime([x, y, vx, vy], [ox, oy, wx, wy], stop) {
  const turn = cross(vx, vy, wx, wy);
  const aside = cross(ox - x, oy - y, vx, vy);
  const isLaid = (time) => !stop || compare(time, stop) <= 0;
  if (turn !== 0n) {
    const time = fraction(cross(ox - x, oy - y, wx, wy), turn);
    const passed = fraction(aside, turn);
    const isHit = time[0] > 0n && passed[0] >= 0n && compare(passed, time) <= 0 && isLaid(passed);
    return isHit ? time : undefined;
  }
  if (aside !== 0n) return undefined;
  // Along the line, the first is at speed × t and the second at gap + pace × t.
  const [speed, gap, pace] = [vx * vx + vy * vy, (ox - x) * vx + (oy - y) * vy, wx * vx + wy * vy];
  if (gap === 0n) return pace >= speed ? ZERO : undefined;
  if (gap > 0n && pace > 0n) return [gap, speed];
  const meeting = speed === pace ? ZERO : fraction(gap, speed - pace);
  if (meeting[0] <= 0n) return undefined;
  if (isLaid(meeting)) return meeting;
  return gap > 0n ? [gap * stop[1] + pace * stop[0], speed * stop[1]] : undefined;
}

/** Rows of [x, y, vx, vy] and of [x1, y1, x2, y2]. */
export function simulate(motorcycles, walls = []) {
  const rows = asIntegers([...motorcycles, ...walls]);
  const riders = rows.slice(0, motorcycles.length);
  const fences = rows.slice(motorcycles.length);
  const stops = riders.map(() => undefined);

  function nextCrash(i) {
    let best;
    const consider = (time, into) => {
      if (time && (!best || compare(time, best.time) < 0)) best = { time, into };
    };
    for (const fence of fences) consider(wallTime(riders[i], fence), -2);
    riders.forEach((other, j) => j !== i && consider(traceTime(riders[i], other, stops[j]), j));
    return best;
  }

  const next = riders.map((_, i) => nextCrash(i));
  for (;;) {
    let first = -1;
    next.forEach((crash, i) => {
      if (crash && !stops[i] && (first < 0 || compare(crash.time, next[first].time) < 0)) first = i;
    });
    if (first < 0) break;
    stops[first] = next[first].time;
    next.forEach((crash, i) => {
      if (!stops[i] && crash?.into === first) next[i] = nextCrash(i);
    });
  }
  return {
    time: stops.map((stop) => (stop ? toNumber(stop) : Infinity)),
    crashedInto: next.map((crash) => crash?.into ?? -1),
  };
}
