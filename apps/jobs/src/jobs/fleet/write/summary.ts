import { writeVroomResponse } from '@nnchain/fleet/vroom';
import { counted, formatLength } from '../../../messages';
import { skippedIn } from '../../../read/bad-rows';
import type { Day, Planned } from '../day';
import { roundsOf, type Round } from '../rounds';
import { clockOf, distanceOf, hoursOf, shortName } from '../words';

const MOST_LISTED = 50;

export function titleOf({ day, plan }: Planned): string {
  const { stop, pickup } = day.labels;
  const total = stop.length + 2 * pickup.length;
  const served = plan.unserved.reduce(
    (count, { kind }) => count - (kind === 'stop' ? 1 : 2),
    total,
  );
  const sum = (key: 'distance' | 'duration'): number =>
    plan.routes.reduce((all, route) => all + route[key], 0);
  const figures = [
    day.hasClock && day.hasDistances && distanceOf(day, sum('distance')),
    day.hasClock && `${hoursOf(sum('duration'))} in all`,
    !day.sheet && `cost ${formatLength(plan.cost)}`,
  ];
  const stops =
    served === total
      ? counted(total, 'stop')
      : `${served.toLocaleString('en-US')} of ${counted(total, 'stop')}`;
  return `${stops} by ${counted(plan.routes.length, 'vehicle')}: ${figures.filter(Boolean).join(', ')}`;
}

/** Its stops, distance, hours and greatest load. */
export function figuresOf(day: Day, { route, vehicle, calls }: Round): string {
  const capacity =
    typeof vehicle.capacity === 'number' ? [vehicle.capacity] : Array.from(vehicle.capacity ?? []);
  const loads = (day.sheet ? day.loadUnits : route.load).map((_, kind) => {
    const peak = route.visits.reduce(
      (most, { load }) => Math.max(most, load[kind]),
      route.load[kind],
    );
    const room =
      (capacity.at(kind) ?? Infinity) < Infinity ? ` of ${formatLength(capacity[kind])}` : '';
    const unit = day.loadUnits.at(kind) ?? 'load';
    return /^(load|weight|volume)$/.test(unit)
      ? `${unit} ${formatLength(peak)}${room}`
      : `${formatLength(peak)}${room} ${unit}`;
  });
  return [
    counted(calls.filter(({ task }) => task).length, 'stop'),
    day.hasDistances && distanceOf(day, route.distance),
    day.hasClock &&
      `${clockOf(route.departure)}–${clockOf(route.arrival)} (${hoursOf(route.duration)})`,
    ...loads,
  ]
    .filter(Boolean)
    .join(', ');
}

function listed(lines: string[]): string[] {
  return lines.length <= MOST_LISTED
    ? lines
    : [...lines.slice(0, MOST_LISTED - 10), `  … and ${lines.length - MOST_LISTED + 10} more`];
}

export function summary(planned: Planned): string {
  if (planned.asVroom) return JSON.stringify(result(planned));
  const { day } = planned;
  const { rounds, missed } = roundsOf(planned);
  return [
    titleOf(planned),
    ...listed(rounds.map((round) => `  ${shortName(round.name)}: ${figuresOf(day, round)}`)),
    ...(missed.length > 0 ? ['Not served:'] : []),
    ...listed(missed.map(({ name, unserved }) => `  ${shortName(name)}: ${unserved.reason}`)),
    ...day.accounts,
  ].join('\n');
}

/** The library's plan, with names. */
export function result(planned: Planned): object {
  const { day, plan, asVroom, solving } = planned;
  if (asVroom && day.request) {
    const response = writeVroomResponse(day.request, day.problem, plan);
    response.summary.computing_times.solving = Math.round(solving);
    return response;
  }
  const { rounds, missed } = roundsOf(planned);
  const firsts = missed.filter(
    ({ unserved }, at) => at === 0 || unserved !== missed[at - 1].unserved,
  );
  return {
    routes: rounds.map(({ name, route, calls }) => ({
      ...route,
      name,
      visits: calls.map(({ visit, name, row }) =>
        visit.kind === 'break' ? visit : { ...visit, name, row },
      ),
    })),
    unserved: firsts.map(({ unserved, name, row }) => ({ ...unserved, name, row })),
    cost: plan.cost,
    skipped: skippedIn(day.sheet?.table),
  };
}
