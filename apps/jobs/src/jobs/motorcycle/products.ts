import type { MotorcycleGraph } from '@nnchain/motorcycle';
import { counted } from '../../messages';
import type { XY } from '../../scene/geometry';
import { mapOf, sizeFor, upTo } from '../../scene/builder';
import { GREY, INK, PALETTE } from '../../scene/colours';
import { skippedIn } from '../../read/bad-rows';
import { labelsOf } from '../../read/points/points';
import type { Scene } from '../../scene/scene';
import type { AnswerTable } from '../../write/answer-table';
import type { Chunks } from '../../write/chunks';
import type { Cell } from '../../write/csv';
import { featureCollection, lineFeature, type Feature } from '../../write/geojson';
import type { Riders } from './riders';
import { Window } from './window';

export interface Solved {
  riders: Riders;
  graph: MotorcycleGraph;
}

const MAX_DOTS = 5000;

type Fate = 'trace' | 'wall' | 'escapes';

function fateOf(crashedInto: number): Fate {
  if (crashedInto >= 0) return 'trace';
  return crashedInto === -1 ? 'escapes' : 'wall';
}

/** A polygon's motorcycles are not in the input, so the indices would mean nothing without them. */
export function result({ riders: { table, motorcycles }, graph }: Solved): object {
  return table ? { ...graph, skipped: skippedIn(table) } : { ...graph, motorcycles };
}

export function summary({ riders: { arenas, table }, graph: { crashedInto } }: Solved): string {
  const counts = { trace: 0, wall: 0, escapes: 0 };
  for (const other of crashedInto) counts[fateOf(other)]++;
  const [traces, walls, escapes] = Object.values(counts).map((n) => n.toLocaleString('en-US'));
  const wallCount = arenas.reduce((sum, arena) => sum + arena.walls.length / 4, 0);
  const setting = table
    ? `and ${counted(wallCount, 'wall')}`
    : `in ${counted(arenas.length, 'polygon')}`;
  const subject = `Motorcycle graph of ${counted(crashedInto.length, 'motorcycle')}`;
  if (wallCount === 0) return `${subject}: ${traces} crashed, ${escapes} escaped`;
  return `${subject} ${setting}: ${traces} hit a trace, ${walls} hit a wall, ${escapes} escaped`;
}

/** `crashed_into` counts rows from 1. What an escape lacks is left empty. */
export function table({ riders, graph: { time, crashedInto, end } }: Solved): AnswerTable {
  const unlessEscaped = (i: number, value: number): Cell => (crashedInto[i] === -1 ? '' : value);
  const added: Record<string, (i: number) => Cell> = {
    fate: (i) => fateOf(crashedInto[i]),
    crashed_into: (i) => (crashedInto[i] < 0 ? '' : crashedInto[i] + 1),
    time: (i) => unlessEscaped(i, time[i]),
    end_x: (i) => unlessEscaped(i, end[2 * i]),
    end_y: (i) => unlessEscaped(i, end[2 * i + 1]),
  };
  const given = ['x', 'y', 'vx', 'vy'].map(
    (name, at) => [name, (i: number) => riders.motorcycles[4 * i + at]] as const,
  );
  const columns = riders.table ? added : { ...Object.fromEntries(given), ...added };
  return { count: time.length, source: riders.table, columns };
}

export const geojson = ({ riders, graph }: Solved): Chunks =>
  featureCollection(traceFeatures(riders, graph), riders.crs);

/** A line for each motorcycle. Only an escape is cut short. */
function* traceFeatures(
  riders: Riders,
  { time, crashedInto, end }: MotorcycleGraph,
): Generator<Feature> {
  const window = new Window(riders, end);
  const labels = riders.table && labelsOf(riders.table);
  for (const { first, last, polygon } of riders.arenas) {
    for (let i = first; i < last; i++) {
      const trace = window.traceOf(i);
      if (crashedInto[i] !== -1) trace[1] = [end[2 * i], end[2 * i + 1]];
      yield lineFeature(trace, {
        index: i,
        name: labels?.[i],
        polygon,
        fate: fateOf(crashedInto[i]),
        crashedInto: crashedInto[i],
        time: time[i],
      });
    }
  }
}

export function scene(solved: Solved): Scene {
  const {
    riders,
    graph: { crashedInto, end },
  } = solved;
  const { arenas, motorcycles, table } = riders;
  const count = crashedInto.length;
  const window = new Window(riders, end);
  const picture = mapOf(summary(solved), [{ coords: window.box, dimension: 2 }]);
  const width = sizeFor(4 * count, 2);
  const startOf = (i: number): XY => [motorcycles[4 * i], motorcycles[4 * i + 1]];
  function* outlines(): Generator<XY[]> {
    for (const { rings, walls } of arenas) {
      if (rings) yield* rings.map((ring) => [...ring, ring[0]]);
      for (let at = 0; at < walls.length && !rings; at += 4) {
        yield [
          [walls[at], walls[at + 1]],
          [walls[at + 2], walls[at + 3]],
        ];
      }
    }
  }
  const polygons = arenas.flatMap(({ rings }) => (rings ? [{ rings, colour: GREY }] : []));
  picture.areas(polygons, 0.25);
  function* traces(rows: Int32Array): Generator<XY[]> {
    for (const i of rows) yield window.traceOf(i);
  }
  for (const escapes of [false, true]) {
    const rows = upTo(count).filter((i) => (crashedInto[i] === -1) === escapes);
    picture.lines(traces(rows), { colour: PALETTE[escapes ? 1 : 0], width, rows });
  }
  picture.lines(outlines(), { colour: INK, width: 1.5 * width });
  if (count <= MAX_DOTS) {
    const starts = Array.from(crashedInto.keys(), startOf);
    picture
      .dots(starts, { colour: INK, radius: 1.75 * width, rows: upTo(count) })
      .explain('dot', INK, 'start');
  }
  picture.explain('line', PALETTE[0], 'trace up to a crash');
  if (crashedInto.includes(-1)) picture.explain('line', PALETTE[1], 'trace that escapes');
  if (arenas.some(({ walls }) => walls.length > 0)) picture.explain('line', INK, 'wall');
  return picture.labels(count, startOf, () => table && labelsOf(table)).build();
}
