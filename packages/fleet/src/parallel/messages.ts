// What the caller asks of a worker. Each order gets one answer.
import type { FleetProblem } from '../problem';
import type { Cooling } from '../search/cooling';
import type { Snapshot } from '../search/solution';

/** Times are as Date.now() counts them, which all threads agree on. */
export interface Orders {
  load: { order: { problem: FleetProblem }; answer: null };
  start: { order: { deadline: number }; answer: { first: Snapshot; cooling: Cooling } };
  anneal: {
    order: { from: Snapshot; cooling: Cooling; seed: number; iterations: number; deadline: number };
    answer: { best: Snapshot; last: Snapshot };
  };
}

export type Order = {
  [Step in keyof Orders]: { step: Step } & Orders[Step]['order'];
}[keyof Orders];

/** What differs between Node and browsers. */
export interface Platform {
  cores(): number;
  start(
    onAnswer: (answer: unknown) => void,
    onError: (error: Error) => void,
  ): { post(order: Order): void; stop(): unknown };
}
