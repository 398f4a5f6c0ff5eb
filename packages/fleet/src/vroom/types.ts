// The JSON that VROOM takes and gives. Times are in seconds, distances in metres, and places are [lon, lat].
import type { Matrix } from '../problem';

export interface VroomTask {
  id: number;
  description?: string;
  location?: number[];
  location_index?: number;
  setup?: number;
  service?: number;
  setup_per_type?: Record<string, number>;
  service_per_type?: Record<string, number>;
  time_windows?: number[][];
}

export interface VroomJob extends VroomTask {
  /** The old name of `delivery`. */
  amount?: number[];
  delivery?: number[];
  pickup?: number[];
  skills?: number[];
  priority?: number;
}

export interface VroomShipment {
  pickup: VroomTask;
  delivery: VroomTask;
  amount?: number[];
  skills?: number[];
  priority?: number;
}

export interface VroomBreak {
  id: number;
  time_windows?: number[][];
  service?: number;
  description?: string;
  max_load?: number[];
}

export type VroomStepType = 'start' | 'job' | 'pickup' | 'delivery' | 'break' | 'end';

export interface VroomVehicle {
  id: number;
  profile?: string;
  description?: string;
  start?: number[];
  start_index?: number;
  end?: number[];
  end_index?: number;
  capacity?: number[];
  costs?: { fixed?: number; per_hour?: number; per_task_hour?: number; per_km?: number };
  skills?: number[];
  type?: string;
  time_window?: number[];
  breaks?: VroomBreak[];
  speed_factor?: number;
  max_tasks?: number;
  max_travel_time?: number;
  max_distance?: number;
  steps?: { type: VroomStepType; id?: number }[];
}

export interface VroomMatrices {
  durations?: Matrix;
  distances?: Matrix;
  costs?: Matrix;
}

export interface VroomRequest {
  jobs?: VroomJob[];
  shipments?: VroomShipment[];
  vehicles: VroomVehicle[];
  matrices?: Record<string, VroomMatrices>;
  /** The old name of `matrices.car.durations`. */
  matrix?: Matrix;
}

export interface VroomStep {
  type: VroomStepType;
  description?: string;
  location?: number[];
  location_index?: number;
  id?: number;
  setup: number;
  service: number;
  waiting_time: number;
  /** The old name of `id`. */
  job?: number;
  load?: number[];
  arrival: number;
  duration: number;
  violations: never[];
  distance?: number;
}

export interface VroomTotals {
  cost: number;
  delivery?: number[];
  /** The old name of `delivery`. */
  amount?: number[];
  pickup?: number[];
  setup: number;
  service: number;
  duration: number;
  waiting_time: number;
  priority: number;
  distance?: number;
  violations: never[];
}

export interface VroomRoute extends VroomTotals {
  vehicle: number;
  description?: string;
  steps: VroomStep[];
}

export interface VroomResponse {
  code: 0;
  summary: VroomTotals & {
    routes: number;
    unassigned: number;
    computing_times: { loading: number; solving: number; routing: number };
  };
  unassigned: Pick<VroomStep, 'id' | 'type' | 'description' | 'location' | 'location_index'>[];
  routes: VroomRoute[];
}
