// The chain of the motorcycle graph: each rider waits on the one whose trace it would hit first.
import { nameOf, type Point, type Step } from './steps';

const FAR = 600;

/** A unit vector, roughly towards the middle of the picture. */
export function headingOf(points: Point[], rider: number): Point {
  const angle =
    Math.atan2(150 - points[rider][1], 240 - points[rider][0]) + 0.9 * Math.sin(7 * rider + 1);
  return [Math.cos(angle), Math.sin(angle)];
}

export function recordRides(points: Point[]): Step[] {
  const steps: Step[] = [];
  const chain: number[] = [];
  /** How far each settled rider got. */
  const lengths = new Map<number, number>();

  function record(text: string): void {
    const lines = [...lengths].map(([rider, length]): [Point, Point] => {
      const [[x, y], [dx, dy]] = [points[rider], headingOf(points, rider)];
      return [
        [x, y],
        [x + length * dx, y + length * dy],
      ];
    });
    steps.push({ chain: [...chain], lines, done: [...lengths.keys()], text });
  }

  /** The first trace that the rider would hit, if every rider who is not settled went on for ever. */
  function crashOf(rider: number): { other: number; time: number } {
    const [ux, uy] = headingOf(points, rider);
    let first = { other: -1, time: FAR };
    points.forEach(([x, y], other) => {
      const [[vx, vy], dx, dy] = [
        headingOf(points, other),
        x - points[rider][0],
        y - points[rider][1],
      ];
      const [time, otherTime] = [dx * vy - dy * vx, dx * uy - dy * ux].map(
        (area) => area / (ux * vy - uy * vx),
      );
      if (
        otherTime > 0 &&
        otherTime < Math.min(time, lengths.get(other) ?? FAR) &&
        time < first.time
      )
        first = { other, time };
    });
    return first;
  }

  function settle(rider: number, reason: string): void {
    lengths.set(rider, crashOf(rider).time);
    if (chain.includes(rider)) chain.length = chain.indexOf(rider);
    record(reason);
  }

  record(
    'These riders all start at once, at one speed. Each stops where it meets a trace that another has left.',
  );
  while (lengths.size < points.length) {
    const waiting = [...points.keys()].filter((rider) => !lengths.has(rider));
    if (chain.length === 0) chain.push(waiting[0]);
    const rider = chain[chain.length - 1];
    const { other } = crashOf(rider);
    if (other < 0)
      settle(rider, `Nobody can cross the path of ${nameOf(rider)} first, so it rides on.`);
    else if (lengths.has(other))
      settle(
        rider,
        `The trace of ${nameOf(other)} is settled, so ${nameOf(rider)} crashes into it.`,
      );
    else if (chain.includes(other)) {
      const [first] = waiting.sort((a, b) => crashOf(a).time - crashOf(b).time);
      settle(
        first,
        `The chain has come round to ${nameOf(other)}. The earliest crash of all is certain, and it is that of ${nameOf(first)}.`,
      );
    } else {
      chain.push(other);
      record(
        `${nameOf(rider)} would hit the trace of ${nameOf(other)}, if ${nameOf(other)} gets that far. So the chain grows.`,
      );
    }
  }
  record('Every trace is settled. Together they are the motorcycle graph.');
  return steps;
}
