import { formatVrplibSolution, planFleet } from '@nnchain/fleet';
import { rewordMessage } from '@nnchain/spatial-index/toolkit';
import { defineJob } from '../../define/job';
import { conflicts, needs } from '../../define/rules';
import { PLACE_FORMATS } from '../../define/shared-options';
import { withProgress } from '../../host';
import { refusalIn, UsageError } from '../../messages';
import { named } from '../../names';
import type { Planned } from './day';
import { OPTIONS } from './options';
import { readDay } from './read-day';
import { driverSheets } from './write/driver-sheets';
import { geojson, gpx, requireGlobe, requireMap } from './write/geodata';
import { requirePicture, scene } from './write/picture';
import { result, summary } from './write/summary';
import { csv, table } from './write/table';

/** Matrices and starting routes are checked by the planner, which has other names for them. */
const inVroomTerms = (message: string): string =>
  rewordMessage(message, (path) => {
    const steps = path.map((step, at) => {
      if (typeof step === 'number') return `[${step}]`;
      return at === 0
        ? step.replace('profiles', 'matrices')
        : `.${step.replace('visits', 'steps')}`;
    });
    return steps.join('');
  });

export const fleet = defineJob({
  name: 'fleet',
  title: 'Several vehicles',
  about: 'plan the day of several vehicles, with loads, time windows and breaks',
  notes:
    'In a spreadsheet, each row is a stop. Its loads, windows, minutes at the door, skills and priority are found by the names of their columns, and the summary says which were taken.',
  files: {
    file: {
      label: 'Stops',
      help: `stops as ${PLACE_FORMATS}; a VROOM request; or a VRPLIB file`,
      kinds: ['table'],
    },
  },
  options: OPTIONS,
  rules: [
    conflicts('vehicles', ['vehicleCount']),
    conflicts('network', ['matrix', 'speed']),
    conflicts('matrix', ['speed', 'profile']),
    needs(['traffic', 'drivingSide', 'delays', 'far', 'crs'], 'network'),
    needs(['matrixUnit'], 'matrix'),
  ],
  examples: [
    {
      title: 'A morning of deliveries',
      given: { file: 'orders.csv', network: 'town.osm', vehicles: 'vans.csv' },
      out: 'drivers.html',
      svg: 'fleet.svg',
    },
  ],

  read: readDay,

  async solve(day, { iterations, seed, threads, format }, host): Promise<Planned> {
    if (format && !day.request)
      throw new UsageError(
        `${named('format', format)} needs a VROOM request, and ${day.name} is not one`,
      );
    const effort = { timeLimit: host.deadline.timeLimit, iterations, seed, threads };
    const start = performance.now();
    try {
      const plan =
        (await host.planFleet?.(day.problem, effort)) ??
        withProgress(
          host,
          'Planning',
          (onProgress) => planFleet(day.problem, { ...effort, signal: host.signal, onProgress }),
          { keepsBest: true },
        );
      return { day, plan, asVroom: format === 'vroom', solving: performance.now() - start };
    } catch (error) {
      throw refusalIn(day.name, error, day.request && inVroomTerms);
    }
  },

  summary,
  result,
  table,
  scene,
  checkScene: requirePicture,
  outputs: {
    '.html': { write: driverSheets },
    '.csv': { write: csv },
    '.geojson': { write: geojson, check: requireMap },
    '.gpx': { write: gpx, check: requireGlobe },
    '.sol': { write: ({ day, plan }) => [formatVrplibSolution(day.problem, plan)] },
    '.json': {},
  },
});
