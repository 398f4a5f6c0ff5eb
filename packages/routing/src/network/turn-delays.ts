import type { Roads } from './roads';
import type { Timing } from './timing';

/** Degrees: a turn takes no time up to GENTLE, and its full time from one of the other two on. */
const GENTLE = 30;
const SHARP_ACROSS_TRAFFIC = 120;
const SHARP = 180;

/** The seconds lost between one arc and the next. A bend that is no junction loses none. */
export class TurnDelays {
  /** Each arc's direction in degrees, counter-clockwise from east. */
  private readonly bearings: Float32Array;
  private readonly isJunction: Uint8Array;

  constructor(
    private readonly roads: Roads,
    private readonly timing: Timing,
  ) {
    const { tails, heads, metric } = roads;
    const { coords, count } = roads.coordinates;
    this.bearings = new Float32Array(tails.length);
    this.isJunction = new Uint8Array(count);
    const neighbours = new Int32Array(2 * count).fill(-1);
    const meet = (node: number, other: number): void => {
      if (neighbours[2 * node] === other || neighbours[2 * node + 1] === other) return;
      if (neighbours[2 * node + 1] >= 0) this.isJunction[node] = 1;
      else neighbours[2 * node + (neighbours[2 * node] < 0 ? 0 : 1)] = other;
    };
    for (let arc = 0; arc < tails.length; arc++) {
      const tail = tails[arc];
      const head = heads[arc];
      meet(tail, head);
      meet(head, tail);
      let east = coords[2 * head] - coords[2 * tail];
      if (metric === 'haversine')
        east =
          (east - 360 * Math.round(east / 360)) * Math.cos((coords[2 * tail + 1] * Math.PI) / 180);
      this.bearings[arc] =
        (Math.atan2(coords[2 * head + 1] - coords[2 * tail + 1], east) * 180) / Math.PI;
    }
  }

  between(before: number, arc: number): number {
    const { tails, heads } = this.roads;
    const { turn, uTurn, keepsLeft } = this.timing;
    if (heads[arc] === tails[before]) return uTurn;
    if (this.isJunction[tails[arc]] === 0) return 0;
    const change = this.bearings[arc] - this.bearings[before];
    const leftward = change - 360 * Math.round(change / 360);
    const sharp = leftward > 0 === keepsLeft ? SHARP : SHARP_ACROSS_TRAFFIC;
    return turn * Math.min(1, Math.max(0, (Math.abs(leftward) - GENTLE) / (sharp - GENTLE)));
  }
}
