import KDBush from 'kdbush';
import { uniform } from './families';
import { cpuSeconds, median } from './stopwatch';

/**
 * 1 Y in seconds: kdbush indexing a million uniform 2D points, warm, as the median of five.
 * It is CPU time, which other work on the machine changes far less than it changes wall time.
 */
export function measureUnit(): number {
  const { coords, count } = uniform(1e6);
  function index(): number {
    const before = cpuSeconds();
    const bush = new KDBush(count);
    for (let i = 0; i < count; i++) bush.add(coords[2 * i], coords[2 * i + 1]);
    bush.finish();
    return cpuSeconds() - before;
  }
  index();
  return median(Array.from({ length: 5 }, index));
}
