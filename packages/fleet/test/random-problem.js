import { seededRandom } from '@nnchain/spatial-index/toolkit';

/**
 * A problem of `size` stops on a small grid, so that ties and shared places are common. Each rule is
 * in about half of all problems. With `isWild`, travel may be by matrices in which a detour can be
 * shorter than the direct way, and some ways are missing.
 */
export function randomProblem(seed, size, isWild = false) {
  const random = seededRandom(seed);
  const int = (below) => Math.floor(random() * below);
  const list = (length, make) => Array.from({ length }, (_, at) => make(at));
  const rule = (make) =>
    random() < 0.5 ? () => undefined : () => (random() < 0.7 ? make() : undefined);
  const places = size + 2;
  const dimensions = 1 + int(2);
  const scale = Math.max(1, Math.min(4, size / 5));
  const load = (below) => list(dimensions, () => int(below));
  const window = (from = int(50 * scale)) => [from, from + int(25 * scale)];
  const [windows, service, setup, byType] = [
    () => list(1 + int(2), () => window()),
    () => int(5),
    () => int(4),
    () => ({ slow: int(9) }),
  ].map(rule);
  const [delivery, pickup, skills, priority] = [
    () => load(5),
    () => load(5),
    () => [int(2)],
    () => int(3),
  ].map(rule);
  const task = () => ({
    at: int(places),
    windows: windows(),
    service: service(),
    setup: setup(),
    serviceByType: byType(),
  });
  const shipments = random() < 0.5 ? 0 : int(1 + size / 2.5);
  const maxLoad = rule(() => load(8 * scale));
  const rest = (at) => ({
    service: int(8),
    windows: [[30 * at + int(15), 30 * at + 15 + int(15)]],
    maxLoad: maxLoad(),
  });
  const rules = Object.entries({
    capacity: () => load(10 * scale).map((part) => part + 2),
    shift: () => [int(10), 30 + int(70 * scale)],
    breaks: () => list(1 + int(2), rest),
    skills: () => [0, 1].slice(int(2)),
    fixedCost: () => int(20),
    costPerTime: () => int(3),
    costPerDistance: () => int(2),
    costPerServiceTime: () => int(2),
    maxStops: () => int(6 * scale),
    maxTravelTime: () => 10 + int(30 * scale),
    maxDistance: () => 10 + int(30 * scale),
    speedFactor: () => 2 ** (int(3) - 1),
    type: () => 'slow',
    count: () => int(3),
  }).map(([key, make]) => [key, rule(make)]);
  const end = () => (random() < 0.2 ? undefined : int(2));
  const locations = list(places, () => [int(10), int(10)]);
  const matrix = (entry) =>
    list(places, (i) => list(places, (j) => entry(locations[i], locations[j])));
  const uphill = ([x, y], [u, v]) => Math.abs(x - u) + Math.abs(y - v) + Math.max(0, v - y);
  const wild = () => (random() < 0.05 ? Infinity : int(15));
  const entry = isWild && random() < 0.7 ? wild : uphill;
  return {
    ...(random() < 0.4
      ? { locations, speed: 1 + int(2) }
      : { durations: matrix(entry), distances: matrix(entry) }),
    stops: list(size - 2 * shipments, () => ({
      ...task(),
      delivery: delivery(),
      pickup: pickup(),
      skills: skills(),
      priority: priority(),
    })),
    shipments: list(shipments, () => ({
      from: task(),
      to: task(),
      amount: load(5),
      skills: skills(),
      priority: priority(),
    })),
    vehicles: list(1 + int(2 + size / 8), () => ({
      start: end(),
      end: end(),
      ...Object.fromEntries(rules.map(([key, make]) => [key, make()])),
    })),
  };
}
