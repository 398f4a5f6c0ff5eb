export type { FleetPlan, FleetRoute, Unserved, UnservedCause, Visit } from './plan';
export { planFleet } from './plan-fleet';
export type {
  Break,
  FleetProblem,
  Load,
  Matrix,
  Profile,
  Rounding,
  Shipment,
  Skill,
  Stop,
  Task,
  TimeWindow,
  Vehicle,
} from './problem';
export { savingsRoutes, type SavingsOptions, type SavingsRoutes } from './savings-routes';
export type { Effort } from './search/effort';
export { parseVrplib, type VrplibProblem } from './vrplib/parse-vrplib';
export { formatVrplibSolution } from './vrplib/solution-file';
