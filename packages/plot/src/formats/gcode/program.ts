// A program for flat work: cuts, and the machine's state round each.

/** What a cut relies on. Lengths are in millimetres. */
export interface State {
  z?: number;
  /** The M code that last started or stopped the spindle or the beam. */
  spindle?: number;
  power?: number;
  /** The M codes for coolant or air that are on, or M9. */
  air?: string;
  /** The last line that set a servo or a fan's output, with which some machines lift a pen or fire a beam. */
  output?: string;
  feed?: number;
}

/** A change of state, or a wait. */
export interface Action {
  after: State;
  /** Whether Z moves at the feed, and not rapidly. */
  isFed?: boolean;
  /** A line that is written as it is. */
  text?: string;
}

export interface Cut {
  /** The state in which the machine travelled to it. */
  approach: State;
  /** From its arrival until it begins. */
  lead: Action[];
  /** For each segment, what happens before it and the state in which it is cut. One stands for all if they are alike. */
  steps: { actions: Action[]; state: State }[];
  /** From its end until the machine travels on. */
  tail: Action[];
  meanFeed: number;
}

/** What stays in its place between cuts: a line as it was written, an action, or a rapid move. */
export type Fixture =
  | { comment: string }
  | { line: string; state: State }
  | { action: Action }
  | { to: [number, number]; state: State };

export interface Program {
  /** The millimetres in its unit of length. */
  unit: number;
}
