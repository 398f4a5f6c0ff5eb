import { parseVrplib, planFleet, savingsRoutes } from '@nnchain/fleet';
import { solveVroom, type VroomRequest } from '@nnchain/fleet/vroom';
import { readData } from '../data';
import { uniform } from '../families';
import { idOf, type Case, type Comparison, type Suite } from '../suite';

function savings(size: number, more: Partial<Case> = {}): Case {
  return {
    series: 'fleet/savings',
    size,
    ...more,
    measure(stopwatch) {
      const points = uniform(size);
      const demands = Float64Array.from({ length: size }, (_, at) => 1 + (at % 10));
      return {
        length: stopwatch.time(() => savingsRoutes(points, { demands, capacity: 100 })).length,
      };
    },
  };
}

/** The excess over the best known cost, in percent, after so many Y. */
function published(name: string, time: number, limits: Case['limits'] = {}): Case {
  return {
    series: `fleet/${name}`,
    size: 0,
    limits: { unserved: 0, ...limits },
    measure(stopwatch) {
      const problem = parseVrplib(readData(`vrp/${name}.vrp`));
      const best = Number(/Cost\s+(\S+)/.exec(readData(`vrp/${name}.sol`))?.[1]);
      const timeLimit = 1000 * time * stopwatch.y;
      const plan = stopwatch.time(() => planFleet(problem, { timeLimit }), { once: true });
      return { excess: 100 * (plan.cost / best - 1), unserved: plan.unserved.length };
    },
  };
}

/** A working day against VROOM's highest level, with 1 Y for each 20 stops. */
function day(name: string): Case {
  return {
    series: `fleet/day-${name}`,
    size: 0,
    limits: { fewerServed: 0, lessPriority: 0 },
    measure(stopwatch) {
      const request = JSON.parse(readData(`vrp/vroom/day-${name}.json`)) as VroomRequest;
      const answers = JSON.parse(readData('vrp/vroom/answers.json')) as Record<
        string,
        Record<string, number>
      >;
      const { served, priority, cost } = answers[`day-${name}`];
      const stops = parseInt(name);
      const timeLimit = (1000 * stopwatch.y * stops) / 20;
      const { summary } = stopwatch.time(() => solveVroom(request, { timeLimit }), { once: true });
      return {
        excess: 100 * (summary.cost / cost - 1),
        fewerServed: served - (stops - summary.unassigned),
        lessPriority: priority - summary.priority,
      };
    },
  };
}

function meanExcess(name: string, cases: Case[], max: number): Comparison {
  return {
    name: `fleet: mean excess ${name}, %`,
    cases: cases.map(idOf),
    value: (...figures) => figures.reduce((sum, { excess }) => sum + excess, 0) / figures.length,
    max,
  };
}

const loads = ['143-k7', '251-k28', '401-k29', '573-k30', '733-k159', '1001-k43'].map((name) =>
  published(`x/X-n${name}`, 40),
);
const windows = ['C1_10_4', 'C2_10_7', 'R1_10_1', 'R2_10_3', 'RC1_10_6', 'RC2_10_5'].map((name) =>
  published(`windows/${name}`, 40),
);
const large = ['Antwerp1', 'Ghent1', 'Flanders1'].map((name) =>
  published(`large/${name}`, 120, { megabytes: 500 }),
);
const days = [20, 50, 100, 150, 200].flatMap((stops) => [day(`${stops}a`), day(`${stops}b`)]);

export const fleetSuite: Suite = {
  cases: [
    savings(100_000, { quick: true, limits: { y: 5 } }),
    savings(1_000_000),
    ...loads,
    ...windows,
    ...large,
    ...days,
  ],
  comparisons: [
    meanExcess('with loads', loads, 0.6),
    meanExcess('with windows', windows, 2.5),
    meanExcess('on 6,000 to 20,000 stops', large, 1.4),
    meanExcess('over VROOM', days, 0),
  ],
};
