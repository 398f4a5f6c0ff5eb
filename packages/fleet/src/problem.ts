// What planFleet takes. Times, distances and loads are in any units, as long as they agree.
import type { Metric, Points } from '@nnchain/spatial-index';

/** `matrix[i][j]` is from location i to j. Infinity means no way. The diagonal is never read. */
export type Matrix = readonly ArrayLike<number>[];

/** `[from, until]`, both included. */
export type TimeWindow = readonly number[];

/** A number, or one for each kind of load. */
export type Load = number | ArrayLike<number>;

export type Skill = string | number;

/** How distances between points are rounded: not at all, to the nearest whole number, up to a whole number, or down to a tenth. */
export type Rounding = 'none' | 'nearest' | 'up' | 'tenths';

/** Something to do at one location. */
export interface Task {
  /** The index of a location. */
  at: number;
  /** The time that it takes. Default: 0. */
  service?: number;
  /** Further time, unless the vehicle is at this location already. Default: 0. */
  setup?: number;
  /** The work must start within one of these. Default: any time. */
  windows?: readonly TimeWindow[];
  /** Times that replace `service` for vehicles of some `type`. */
  serviceByType?: Readonly<Record<string, number>>;
  /** Times that replace `setup` for vehicles of some `type`. */
  setupByType?: Readonly<Record<string, number>>;
}

export interface Stop extends Task {
  /** Carried here from the vehicle's start. */
  delivery?: Load;
  /** Carried from here to the vehicle's end. */
  pickup?: Load;
  /** The vehicle must have all of these. */
  skills?: readonly Skill[];
  /** A whole number up to 1,000,000. It decides what is served when not all can be. Default: 0. */
  priority?: number;
}

/** A load that one vehicle takes from one location to another. It counts as two stops. */
export interface Shipment {
  from: Task;
  to: Task;
  amount?: Load;
  skills?: readonly Skill[];
  priority?: number;
}

/** A rest between two visits. It may interrupt a drive. */
export interface Break {
  /** Its length. */
  service?: number;
  /** It must start within one of these. Default: any time. */
  windows?: readonly TimeWindow[];
  /** The most that may be on board during it. */
  maxLoad?: Load;
}

export interface Vehicle {
  /** A location. Without it, the route starts at its first visit. */
  start?: number;
  /** A location. Without it, the route ends at its last visit. */
  end?: number;
  /** How many such vehicles there are. It may be Infinity. Default: 1. */
  count?: number;
  /** Default: no limit. */
  capacity?: Load;
  /** The earliest start and the latest end. Default: from 0 on. */
  shift?: TimeWindow;
  /** A vehicle that is used takes all of them, in the order in which their windows close. */
  breaks?: readonly Break[];
  skills?: readonly Skill[];
  /** The cost of using it at all. Default: 0. */
  fixedCost?: number;
  /** The cost of a unit of driving time. Default: 1. */
  costPerTime?: number;
  /** Default: 0. */
  costPerDistance?: number;
  /** The cost of a unit of setup and service time. Default: 0. */
  costPerServiceTime?: number;
  maxStops?: number;
  maxTravelTime?: number;
  maxDistance?: number;
  /** A key of the problem's `profiles`. Without it, the problem's own locations or matrices apply. */
  profile?: string;
  /** Driving times are divided by this. Default: 1. */
  speedFactor?: number;
  /** The key for `serviceByType` and `setupByType`. */
  type?: string;
  /** A route for the search to start from, such as an earlier plan's `visits`. Breaks are passed over. */
  visits?: readonly { kind: 'stop' | 'pickup' | 'delivery' | 'break'; index: number }[];
}

/** Travel by matrices. If only one of `durations` and `distances` is given, `speed` gives the other. */
export interface Profile {
  durations?: Matrix;
  distances?: Matrix;
  /** The cost of each leg, in place of `costPerTime` and `costPerDistance`. */
  costs?: Matrix;
  /** Distance for each unit of time. Default: 1. */
  speed?: number;
}

export interface FleetProblem extends Profile {
  /** Points, in place of matrices. */
  locations?: Points;
  /** Default: 'euclidean'. */
  metric?: Metric;
  /** Default: 'none'. */
  rounding?: Rounding;
  /** Matrices for vehicles that name a `profile`. */
  profiles?: Readonly<Record<string, Profile>>;
  stops?: readonly Stop[];
  shipments?: readonly Shipment[];
  vehicles: readonly Vehicle[];
}
