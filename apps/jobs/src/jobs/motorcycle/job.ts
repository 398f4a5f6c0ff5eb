import { motorcycleGraph, type MotorcycleGraph } from '@nnchain/motorcycle';
import { defineJob } from '../../define/job';
import { file } from '../../define/option';
import { COLUMNS, TABLE } from '../../define/shared-options';
import { withProgress } from '../../host';
import { inFile } from '../../messages';
import { named } from '../../names';
import * as products from './products';
import { readRiders, type Riders } from './riders';

export const motorcycle = defineJob({
  name: 'motorcycle',
  title: 'Motorcycle graph',
  about: 'find where rays crash into the traces of others: the motorcycle graph',
  notes: `A table has the columns x, y, vx and vy; ${named('columns')} names others, in that order. In a GeoJSON polygon, each reflex vertex sends out a motorcycle and the edges are walls. Coordinates are taken as planar.`,
  files: {
    file: {
      label: 'Motorcycles or polygons',
      help: 'motorcycles in CSV or JSON, or GeoJSON polygons',
      kinds: ['motorcycles', 'polygons'],
    },
  },
  options: {
    walls: file({
      label: 'Walls',
      help: 'segments as x1, y1, x2, y2 in CSV or JSON, or GeoJSON lines',
      kinds: ['lines', 'table'],
    }),
    ...COLUMNS,
    ...TABLE,
  },
  examples: [
    {
      title: 'A courtyard cut into convex pieces',
      given: { file: 'courtyard.geojson' },
      svg: 'traces.svg',
    },
    { title: 'Seven motorcycles', given: { file: 'motorcycles.csv' }, svg: 'traces.svg' },
  ],

  read: ({ file, walls }, options, host) => readRiders(file, walls, options, host),

  solve(riders, _, host): products.Solved {
    const graph = withProgress(host, 'Riding', (update) =>
      inFile(riders.name, () => solve(riders, update)),
    );
    return { riders, graph };
  },

  summary: products.summary,
  result: products.result,
  table: products.table,
  scene: products.scene,
  outputs: { '.csv': {}, '.geojson': { write: products.geojson }, '.json': {} },
});

/** Each arena is solved alone, so polygons that overlap do not disturb each other. */
function solve(riders: Riders, update: (done: number, total: number) => void): MotorcycleGraph {
  const count = riders.motorcycles.length / 4;
  const whole = {
    time: new Float64Array(count),
    crashedInto: new Int32Array(count),
    end: new Float64Array(2 * count),
    queries: 0,
  };
  for (const { first, last, walls } of riders.arenas) {
    const part = motorcycleGraph(riders.motorcycles.subarray(4 * first, 4 * last), {
      walls,
      onProgress: (done) => update(first + done, count),
    });
    whole.time.set(part.time, first);
    whole.crashedInto.set(
      part.crashedInto.map((other) => (other < 0 ? other : first + other)),
      first,
    );
    whole.end.set(part.end, 2 * first);
    whole.queries += part.queries;
  }
  return whole;
}
