import KDBush from 'kdbush';
import { uniform } from './families';
import { median, secondsOf } from './stopwatch';

/** 1 Y in seconds: kdbush indexing a million uniform 2D points, warm, as the median of five. */
export function measureUnit(): number {
  const { coords, count } = uniform(1e6);
  function index(): void {
    const bush = new KDBush(count);
    for (let i = 0; i < count; i++) bush.add(coords[2 * i], coords[2 * i + 1]);
    bush.finish();
  }
  index();
  return median(Array.from({ length: 5 }, () => secondsOf(index)));
}
