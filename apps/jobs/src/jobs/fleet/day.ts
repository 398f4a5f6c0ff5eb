import type { FleetPlan, FleetProblem } from '@nnchain/fleet';
import type { VroomRequest } from '@nnchain/fleet/vroom';
import type { PointSet } from '@nnchain/spatial-index';
import type { Crs } from '../../read/crs';
import type { Table } from '../../read/table';
import type { Streets } from '../route/network';

/** What a stop, or one end of a shipment, is called, and its row if it came from a spreadsheet. */
export interface Label {
  name: string;
  row?: number;
}

/** A fleet problem from any kind of file, with what is needed to show its plan. */
export interface Day {
  name: string;
  problem: FleetProblem;
  labels: Record<'stop' | 'pickup' | 'delivery', Label[]>;
  /** One for each entry of the problem's `vehicles`. */
  vehicleNames: string[];
  /** Names of locations, for the vehicles' starts and ends. */
  placeNames?: string[];
  /** One for each kind of load, such as kg. */
  loadUnits: string[];
  /** Whether times are seconds on a clock. VRPLIB has no units. */
  hasClock: boolean;
  /** Whether distances are known. With a clock, they are metres. */
  hasDistances: boolean;
  /** A point for each location. */
  map?: { points: PointSet; isLonLat: boolean; crs?: Crs };
  /** By profile. */
  streets?: Map<string, Streets>;
  /** For each location that no vehicle's streets come near, the metres to the nearest. */
  offRoad?: Map<number, number>;
  sheet?: { table: Table; rows: string[][]; shownColumns: number[] };
  request?: VroomRequest;
  /** Lines for the summary, which say how the files were read. */
  accounts: string[];
}

export interface Planned {
  day: Day;
  plan: FleetPlan;
  /** Whether VROOM's response is to be printed in place of the summary and the plan. */
  asVroom: boolean;
  /** The milliseconds that the search took. */
  solving: number;
}
