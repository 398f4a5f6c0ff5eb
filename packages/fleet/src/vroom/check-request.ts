// Checks a request's keys and values, so that errors have VROOM's own names in their paths.
import { checkChoice, checkList, checkNumber, inputError } from '@nnchain/spatial-index/toolkit';
import { checkObject, readPositive, readWindow } from '../model/fields';
import type { VroomRequest } from './types';

type Check = (value: unknown, name: string) => unknown;

const whole: Check = (value, name) => checkNumber(value, name, { min: 0, integer: true });
const amount: Check = (value, name) => checkNumber(value, name, { min: 0 });
const priority: Check = (value, name) =>
  checkNumber(value, name, { min: 0, max: 100, integer: true });

const text: Check = (value, name) => {
  if (typeof value !== 'string') throw inputError('ERR_TYPE', `${name} must be a string`);
};

const location: Check = (value, name) => {
  if (listOf(checkNumber)(value, name) !== 2)
    throw inputError('ERR_SHAPE', `${name} must be [lon, lat]`);
};

const windows: Check = (value, name) => {
  if (listOf(readWindow)(value, name) === 0)
    throw inputError('ERR_SHAPE', `${name} must not be empty`);
};

/** Its check returns the length. */
function listOf(check: Check): Check {
  return (value, name) =>
    Array.from(checkList(value, name), (item, at) => check(item, `${name}[${at}]`)).length;
}

function recordOf(check: Check): Check {
  return (value, name) => {
    for (const [key, item] of Object.entries(checkObject(value as object, name, [])))
      check(item, `${name}.${key}`);
  };
}

function objectOf(checks: Record<string, Check>, ...required: string[]): Check {
  return (value, name) => {
    const fields = checkObject(value as Record<string, unknown>, name || 'request', []);
    for (const key of new Set([...required, ...Object.keys(fields)])) {
      const path = name ? `${name}.${key}` : key;
      const steps = name ? undefined : [key];
      if (!Object.hasOwn(checks, key))
        throw inputError('ERR_UNSUPPORTED', `${path} is not supported`, steps);
      if (fields[key] !== undefined && fields[key] !== null) checks[key](fields[key], path);
      else if (required.includes(key)) throw inputError('ERR_TYPE', `${path} is missing`, steps);
    }
  };
}

export function checkRequest(given: VroomRequest): void {
  const amounts = listOf(amount);
  const skills = listOf(whole);
  const task = {
    id: whole,
    description: text,
    location,
    location_index: whole,
    setup: amount,
    service: amount,
    setup_per_type: recordOf(amount),
    service_per_type: recordOf(amount),
    time_windows: windows,
  };
  const job = objectOf(
    { ...task, amount: amounts, delivery: amounts, pickup: amounts, skills, priority },
    'id',
  );
  const shipment = objectOf(
    {
      pickup: objectOf(task, 'id'),
      delivery: objectOf(task, 'id'),
      amount: amounts,
      skills,
      priority,
    },
    'pickup',
    'delivery',
  );
  const step = objectOf(
    {
      type: (value, name) =>
        checkChoice(value, name, ['start', 'job', 'pickup', 'delivery', 'break', 'end']),
      id: whole,
      // VROOM takes these too, and has no use for them when it solves.
      service_at: amount,
      service_after: amount,
      service_before: amount,
    },
    'type',
  );
  const vehicle = objectOf(
    {
      id: whole,
      profile: text,
      description: text,
      start: location,
      start_index: whole,
      end: location,
      end_index: whole,
      capacity: amounts,
      costs: objectOf({ fixed: amount, per_hour: amount, per_task_hour: amount, per_km: amount }),
      skills,
      type: text,
      time_window: readWindow,
      breaks: listOf(
        objectOf(
          {
            id: whole,
            time_windows: windows,
            service: amount,
            description: text,
            max_load: amounts,
          },
          'id',
        ),
      ),
      speed_factor: (value, name) => checkNumber(readPositive(value, name), name, { max: 5 }),
      max_tasks: whole,
      max_travel_time: amount,
      max_distance: amount,
      steps: listOf(step),
    },
    'id',
  );
  const request = objectOf(
    {
      jobs: listOf(job),
      shipments: listOf(shipment),
      vehicles: listOf(vehicle),
      matrices: recordOf(
        objectOf({ durations: checkList, distances: checkList, costs: checkList }),
      ),
      matrix: checkList,
      options: objectOf({}),
    },
    'vehicles',
  );

  request(given, '');
}
