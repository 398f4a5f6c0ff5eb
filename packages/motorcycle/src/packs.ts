import type { Course } from './course';

/**
 * A pack shares a start and a direction, and all but its one fastest member stop at time 0. Calls
 * `stall` for each of those, with the member of the smallest id that is at least as fast.
 *
 * Queries would find the same, but in quadratic time. A large pack is sure to fill neighbouring
 * slots, so only such starts are looked at.
 */
export function stallPacks(
  course: Course,
  ids: Int32Array,
  stall: (rider: number, blocker: number) => void,
): void {
  const { lines } = course;
  const speedOf = (rider: number): number => lines[4 * rider + 2 + course.axisOf(rider)];
  const byPack = (a: number, b: number): number =>
    lines[4 * a] - lines[4 * b] ||
    lines[4 * a + 1] - lines[4 * b + 1] ||
    Math.sign(speedOf(a)) - Math.sign(speedOf(b)) ||
    course.turnOf(a, b);
  const suspects = new Set<number>();
  for (let rider = 1; rider < course.count; rider++) {
    if (byPack(rider - 1, rider) === 0) suspects.add(lines[4 * rider]);
  }
  if (suspects.size === 0) return;
  const riders = Array.from({ length: course.count }, (_, rider) => rider)
    .filter((rider) => suspects.has(lines[4 * rider]))
    .sort((a, b) => byPack(a, b) || Math.abs(speedOf(b)) - Math.abs(speedOf(a)) || ids[a] - ids[b]);
  // Of the pack's members so far, which are the faster ones, this has the smallest id.
  let least = -1;
  riders.forEach((rider, at) => {
    if (least >= 0 && byPack(least, rider) !== 0) least = -1;
    const next = riders.at(at + 1);
    const isMatched =
      next !== undefined && speedOf(next) === speedOf(rider) && byPack(rider, next) === 0;
    const blocker = isMatched && (least < 0 || ids[next] < ids[least]) ? next : least;
    if (blocker >= 0) stall(rider, blocker);
    if (least < 0 || ids[rider] < ids[least]) least = rider;
  });
}
