import { twoSidedChain, type ProgressCallback, type Side } from '@nnchain/nnc-core';
import type { Agents, Market } from './market';
import type { Matching } from './matching';

/**
 * The stable matching of a market. Greedy takes the best pair that is left, again and again;
 * taking any *soul mates*, two who are each other's first choice, gives the same matching.
 */
export function matchSoulMates(market: Market, onProgress?: ProgressCallback): Matching {
  const leftRoom = new Int32Array(market.left.indices.length).fill(1);
  const left = new OpenSide(market.left, leftRoom, market.room);
  const right = new OpenSide(market.right, market.room, leftRoom);
  const partners = new Int32Array(left.size).fill(-1);
  const places = market.room.reduce((sum, room) => sum + room, 0);
  twoSidedChain({
    left,
    right,
    steps: Math.min(left.size, places),
    onProgress,
    settle(a, b) {
      partners[market.left.indices[a]] = market.right.indices[b];
      left.fillPlace(a);
      right.fillPlace(b);
    },
  });
  return { partners };
}

/** The agents of one side that have room for a partner. */
class OpenSide implements Side {
  readonly size: number;
  /** Agents only ever leave, so a first choice stands for as long as it has room. */
  private readonly choices: Int32Array;

  constructor(
    private readonly agents: Agents,
    private readonly room: Int32Array,
    private readonly otherRoom: Int32Array,
  ) {
    this.size = room.length;
    this.choices = new Int32Array(this.size).fill(-1);
    for (let agent = 0; agent < this.size; agent++) if (room[agent] === 0) agents.remove(agent);
  }

  isActive(agent: number): boolean {
    return this.room[agent] > 0;
  }

  best(agent: number): number {
    const known = this.choices[agent];
    if (known >= 0 && this.otherRoom[known] > 0) return known;
    return (this.choices[agent] = this.agents.firstChoice(agent));
  }

  fillPlace(agent: number): void {
    if (--this.room[agent] === 0) this.agents.remove(agent);
  }
}
