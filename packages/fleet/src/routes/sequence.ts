import type { VehicleKind } from '../model/vehicle-kind';

/** What the measures of a route read of it. See Route. */
export interface Sequence {
  readonly kind: VehicleKind;
  readonly size: number;
  readonly tasks: Int32Array;
  readonly places: Int32Array;
  readonly legCosts: Float64Array;
  readonly delivered: Float64Array;
}
