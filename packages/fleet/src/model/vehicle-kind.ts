import type { Table } from './table';
import type { Windows } from './windows';

export interface Rest {
  /** Its index in the vehicle's `breaks`. */
  index: number;
  length: number;
  windows: Windows;
  maxLoad: Float64Array | undefined;
}

/** Vehicles that are alike in every rule, and so can take each other's routes. */
export interface VehicleKind {
  id: number;
  /** The entries of `vehicles` that are of this kind. */
  members: { vehicle: number; count: number }[];
  count: number;
  start: number;
  end: number;
  capacity: Float64Array;
  shiftStart: number;
  shiftEnd: number;
  breaks: Rest[];
  /** For each set of skills, 1 if the vehicle has them all. */
  canServe: Uint8Array;
  maxStops: number;
  maxTravelTime: number;
  maxDistance: number;
  /** For each task. */
  services: Float64Array;
  setups: Float64Array;
  durations: Table;
  timeScale: number;
  distances: Table;
  distanceScale: number;
  fixedCost: number;
  /** A leg costs `costScale` times its entry in `costs`, and the two extras if there are any. */
  costs: Table;
  costScale: number;
  /** Whether a leg's cost is its time, which then need not be looked up again. */
  costsAreTimes: boolean;
  hasExtraCosts: boolean;
  extraPerDistance: number;
  extraPerServiceTime: number;
  /** Whether breaks, setups or several windows call for a Timetable. */
  needsTimetable: boolean;
  hasBreakLoads: boolean;
}

export function travelTime(kind: VehicleKind, from: number, to: number): number {
  return kind.timeScale * kind.durations.between(from, to);
}

export function travelDistance(kind: VehicleKind, from: number, to: number): number {
  return kind.distanceScale * kind.distances.between(from, to);
}

/** The time spent on a task at place `to`, by a vehicle that comes from place `from`. */
export function workTime(kind: VehicleKind, from: number, to: number, task: number): number {
  return from === to ? kind.services[task] : kind.setups[task] + kind.services[task];
}

/** The cost of going from one place to another, and of doing `task` there. */
export function legCost(kind: VehicleKind, from: number, to: number, task: number): number {
  const cost = kind.costScale * kind.costs.between(from, to);
  return kind.hasExtraCosts ? cost + extraCost(kind, from, to, task) : cost;
}

export function extraCost(kind: VehicleKind, from: number, to: number, task: number): number {
  return (
    kind.extraPerDistance * travelDistance(kind, from, to) +
    kind.extraPerServiceTime * workTime(kind, from, to, task)
  );
}
