import type { Model } from '../model/model';
import type { Snapshot } from '../search/solution';

/** Cuts a solution into parts that lie apart, and that share no job and no vehicle. */
export function split(
  model: Model,
  whole: Snapshot,
  count: number,
  random: () => number,
): Snapshot[] {
  const { routes, pool } = whole;
  if (count === 1 || routes.length < 2) return [whole];
  const { places } = model.tasks;
  const { durations } = model.kinds[0];
  const middles = routes.map(({ tasks }) => tasks[tasks.length >> 1]);
  // The cut runs across the line between two stops that are drawn by chance.
  const first = Math.floor(random() * routes.length);
  const second = (first + 1 + Math.floor(random() * (routes.length - 1))) % routes.length;
  const sideOf = (task: number): number =>
    durations.between(places[middles[first]], places[task]) -
      durations.between(places[middles[second]], places[task]) || 0;
  const sides = middles.map(sideOf);
  const order = routes.map((_, at) => at).sort((a, b) => sides[a] - sides[b] || 0);
  const firstCount = count >> 1;
  const cut = Math.max(1, Math.floor((routes.length * firstCount) / count));
  const halves = [order.slice(0, cut), order.slice(cut)].map((half, side) => ({
    routes: half.map((at) => routes[at]),
    pool: pool.filter((job) => sideOf(job) < sides[order[cut]] === (side === 0)),
    vehicles: model.kinds.map(() => 0),
  }));
  for (const half of halves) for (const { kind } of half.routes) half.vehicles[kind]++;
  whole.vehicles.forEach((total, kind) => {
    const spare = total - halves[0].vehicles[kind] - halves[1].vehicles[kind];
    const share = Math.floor(spare / 2 + random());
    halves[0].vehicles[kind] += share;
    halves[1].vehicles[kind] += spare - share;
  });
  return [
    ...split(model, halves[0], firstCount, random),
    ...split(model, halves[1], count - firstCount, random),
  ];
}

export function join(parts: Snapshot[], vehicles: number[]): Snapshot {
  return {
    routes: parts.flatMap((part) => part.routes),
    pool: parts.flatMap((part) => part.pool),
    vehicles,
  };
}
