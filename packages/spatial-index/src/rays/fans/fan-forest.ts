import type { Curtains, Shot } from '../curtains';
import { findConvergence } from './convergence';
import { FanSearch } from './fan-search';
import { FanTree } from './fan-tree';

const MAX_TREES = 4;

/** The rays that converge on common points, with a tree for each point. Other slots are ignored. */
export class FanForest {
  /** The converging rays have this many slots, from 0 on. */
  readonly count: number;
  private readonly fans: FanSearch[] = [];
  private readonly fanNumbers: Uint8Array;

  /** Finds them among the slots up to `end`, and moves them to the front. */
  constructor(curtains: Curtains, end: number) {
    const { lines, ids, junctions } = curtains;
    this.fanNumbers = new Uint8Array(end);
    let first = 0;
    while (this.fans.length < MAX_TREES) {
      const rest = {
        lines: lines.subarray(4 * first),
        ids: ids.subarray(first, end),
        junctions: junctions.subarray(first),
      };
      const convergence = findConvergence(rest.lines, rest.ids);
      if (!convergence) break;
      this.fanNumbers.fill(this.fans.length, first);
      this.fans.push(new FanSearch(curtains, new FanTree(rest, first, convergence)));
      first += convergence.octants.length;
    }
    this.count = first;
  }

  /** A ray's own fan goes first, as its hit is most likely there. */
  shoot(slot: number, shot: Shot): void {
    const own = this.fanOf(slot);
    own?.shoot(slot, shot);
    for (const fan of this.fans) if (fan !== own) fan.shoot(slot, shot);
  }

  clip(slot: number, time: number, excess: number): void {
    const tree = this.fanOf(slot)?.tree;
    tree?.clip(slot - tree.first, time, excess);
  }

  noteJunction(slot: number, junction: number): void {
    const tree = this.fanOf(slot)?.tree;
    tree?.noteJunction(slot - tree.first, junction);
  }

  arrivals(): Int32Array {
    return Int32Array.from(this.fans.flatMap(({ tree }) => [...tree.arrivals()]));
  }

  private fanOf(slot: number): FanSearch | undefined {
    return slot < this.count ? this.fans[this.fanNumbers[slot]] : undefined;
  }
}
