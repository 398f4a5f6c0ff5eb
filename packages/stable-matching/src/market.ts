/** One side of a market. Its *agents* are the input's items, in a numbering that suits its index. */
export interface Agents {
  /** Each agent's position in the input. */
  readonly indices: Int32Array;
  /** The agent's favourite among those that remain on the other side, or -1. */
  firstChoice(agent: number): number;
  /** The other side can no longer choose this agent. */
  remove(agent: number): void;
}

/** Two sides that agree on how good each pair is. A market is used up by one run. */
export interface Market {
  left: Agents;
  right: Agents;
  /** By right agent, how many more partners it can take. */
  room: Int32Array;
  /** Lower is better. Infinity means that the two cannot be matched. */
  cost(left: number, right: number): number;
}
