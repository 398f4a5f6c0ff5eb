// A plan with its names, colours and paths, as all the outputs need it.
import type { FleetRoute, Task, Unserved, Vehicle, Visit } from '@nnchain/fleet';
import { traceRoutes, type Stretch } from '@nnchain/routing';
import { PALETTE } from '../../scene/colours';
import { xyOf, type XY } from '../../scene/geometry';
import type { Day, Label, Planned } from './day';

export interface Call extends Label {
  visit: Visit;
  /** A break has neither. Tasks are numbered from 1. */
  task?: Task;
  number?: number;
  /** Its row in the job's table. */
  line: number;
}

export interface Round {
  name: string;
  colour: string;
  vehicle: Vehicle;
  route: FleetRoute;
  calls: Call[];
  /** The locations that it passes, from its start to its end. */
  locations: number[];
}

export interface Missed extends Label {
  unserved: Unserved;
  task: Task;
  line: number;
}

export interface Way {
  path: XY[];
  /** On streets: those of the leg that leads to each of the round's locations. */
  streetsTo?: Stretch[][];
}

function taskOf({ problem }: Day, kind: 'stop' | 'pickup' | 'delivery', index: number): Task {
  const { stops = [], shipments = [] } = problem;
  return kind === 'stop' ? stops[index] : shipments[index][kind === 'pickup' ? 'from' : 'to'];
}

/** Past the palette, hues are a golden angle apart. */
const colourOf = (at: number): string =>
  PALETTE.at(at) ??
  `hsl(${Math.round((137.508 * at) % 360)},${55 + 15 * (at % 3)}%,${34 + 12 * (at % 2)}%)`;

export function roundsOf({ day, plan }: Planned): { rounds: Round[]; missed: Missed[] } {
  const used = day.vehicleNames.map(() => 0);
  let line = 0;
  const rounds = plan.routes.map((route, at): Round => {
    const vehicle = day.problem.vehicles[route.vehicle];
    const copy = ++used[route.vehicle];
    let number = 0;
    const calls = route.visits.map((visit): Call => {
      const { kind, index } = visit;
      if (kind === 'break') return { name: 'Break', visit, line: line++ };
      return {
        ...day.labels[kind][index],
        visit,
        task: taskOf(day, kind, index),
        number: ++number,
        line: line++,
      };
    });
    return {
      name: day.vehicleNames[route.vehicle] + ((vehicle.count ?? 1) > 1 ? ` ${copy}` : ''),
      colour: colourOf(at),
      vehicle,
      route,
      calls,
      locations: [vehicle.start, ...calls.map(({ task }) => task?.at), vehicle.end].filter(
        (location) => location !== undefined,
      ),
    };
  });
  const missed = plan.unserved.flatMap((given) => {
    const kinds = given.kind === 'stop' ? (['stop'] as const) : (['pickup', 'delivery'] as const);
    const tasks = kinds.map((kind) => taskOf(day, kind, given.index));
    const metres = tasks.map(({ at }) => day.offRoad?.get(at)).find((each) => each !== undefined);
    const unserved: Unserved =
      metres === undefined
        ? given
        : {
            ...given,
            cause: 'unreachable',
            reason: `${Math.round(metres)} m from the nearest street; check its position`,
          };
    return kinds.map((kind, at) => ({
      ...day.labels[kind][given.index],
      unserved,
      task: tasks[at],
      line: line++,
    }));
  });
  return { rounds, missed };
}

/** Each round's path: along the streets, or else in straight lines. */
export function waysOf({ map, streets }: Day, rounds: Round[]): Way[] {
  const ways: Way[] = rounds.map(({ locations }) => ({
    path: map ? locations.map((at) => xyOf(map.points, at)) : [],
  }));
  for (const [profile, { roads }] of streets ?? []) {
    const own = [...rounds.keys()].filter((at) => rounds[at].vehicle.profile === profile);
    const traced = traceRoutes(
      roads,
      map?.points ?? [],
      own.map((at) => rounds[at].locations),
    );
    traced.forEach(({ path, legStreets }, at) => {
      const points = Array.from({ length: path.length / 2 }, (_, bend): XY => [
        path[2 * bend],
        path[2 * bend + 1],
      ]);
      ways[own[at]] = { path: points, streetsTo: [[], ...legStreets.slice(0, -1)] };
    });
  }
  return ways;
}
