import { mapOf, type SceneBuilder } from '../../../scene/builder';
import type { XY } from '../../../scene/geometry';
import { mapOfRoads } from '../../../scene/street-map';
import type { Day } from '../day';

/** A map that is fitted around these points, with the streets if there are any. */
export function mapAround(title: string, { streets, map }: Day, points: XY[]): SceneBuilder {
  const extent = [{ coords: Float64Array.from(points.flat()), dimension: 2 }];
  const roads = streets?.values().next().value?.roads;
  return roads ? mapOfRoads(title, roads, extent) : mapOf(title, extent, map?.isLonLat);
}
