// What planFleet gives.

export interface Visit {
  /** A shipment has a 'pickup' and a 'delivery'. */
  kind: 'stop' | 'pickup' | 'delivery' | 'break';
  /** Its index in `stops`, in `shipments`, or in the vehicle's `breaks`. */
  index: number;
  arrival: number;
  /** When the work or the break starts, after any waiting. */
  start: number;
  departure: number;
  /** What is on board afterwards, for each kind of load. */
  load: number[];
  /** The time driven so far. */
  travelTime: number;
  /** The distance driven so far. */
  distance: number;
}

export interface FleetRoute {
  /** Its index in `vehicles`. Vehicles with a `count` share one. */
  vehicle: number;
  visits: Visit[];
  /** When it leaves its start. */
  departure: number;
  /** When it reaches its end. */
  arrival: number;
  /** What is on board when it leaves. */
  load: number[];
  distance: number;
  /** From `departure` to `arrival`. */
  duration: number;
  /** The part of `duration` that is spent driving. */
  travelTime: number;
  cost: number;
}

/** The rule that keeps a stop out. With 'full' and 'busy', a vehicle could serve it if it had nothing else to do. */
export type UnservedCause =
  | 'vehicles'
  | 'skills'
  | 'capacity'
  | 'maxStops'
  | 'unreachable'
  | 'window'
  | 'shift'
  | 'maxTravelTime'
  | 'maxDistance'
  | 'breaks'
  | 'full'
  | 'busy';

export interface Unserved {
  kind: 'stop' | 'shipment';
  index: number;
  /** In words, such as "heavier than any vehicle can carry". */
  reason: string;
  cause: UnservedCause;
}

export interface FleetPlan {
  /** One for each vehicle that is used, in the order of `vehicles`. */
  routes: FleetRoute[];
  unserved: Unserved[];
  cost: number;
}
