import { motorcycleGraph, type MotorcycleGraph } from '@nnchain/motorcycle';
import { Command } from 'commander';
import { inFile } from '../../messages';
import { addInputOptions, addOutputOptions, type OutputOptions } from '../../options';
import { Outputs } from '../../output/outputs';
import { withProgress } from '../../output/progress';
import { GRAPH_FORMATS, graphProducts } from './products';
import { readScene, type Scene, type SceneOptions } from './scene';

const HELP = `
A table has the columns x, y, vx and vy; --columns names others, in that order.
In a GeoJSON polygon, each reflex vertex sends out a motorcycle and the edges
are walls. Coordinates are taken as planar.

Example:
  nnchain motorcycle examples/courtyard.geojson --svg traces.svg`;

export function motorcycleCommand(): Command {
  const command = new Command('motorcycle')
    .description('find where rays crash into the traces of others: the motorcycle graph')
    .argument('<file>', 'motorcycles in CSV or JSON, or GeoJSON polygons; - for standard input')
    .option('--walls <file>', 'segments as x1, y1, x2, y2 in CSV or JSON, or GeoJSON lines')
    .addHelpText('after', HELP)
    .action(run);
  return addInputOptions(addOutputOptions(command, GRAPH_FORMATS));
}

function run(path: string, options: SceneOptions & OutputOptions): void {
  const inputs = options.walls === undefined ? [path] : [path, options.walls];
  const outputs = new Outputs(options, GRAPH_FORMATS, inputs);
  const scene = readScene(path, options);
  const graph = withProgress('Riding', (update) => inFile(scene.name, () => solve(scene, update)));
  outputs.deliver(graphProducts(scene, graph));
}

/** Each arena is solved alone, so polygons that overlap do not disturb each other. */
function solve(scene: Scene, update: (done: number, total: number) => void): MotorcycleGraph {
  const count = scene.motorcycles.length / 4;
  const whole = {
    time: new Float64Array(count),
    crashedInto: new Int32Array(count),
    end: new Float64Array(2 * count),
    queries: 0,
  };
  for (const { first, last, walls } of scene.arenas) {
    const part = motorcycleGraph(scene.motorcycles.subarray(4 * first, 4 * last), {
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
