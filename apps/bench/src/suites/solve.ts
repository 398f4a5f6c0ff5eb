import { readdirSync } from 'node:fs';
import { parseTsplib, solveTsp, type TsplibProblem } from '@nnchain/tsp';
import { dataPath, readData } from '../data';
import { families, permutation, uniform } from '../families';
import { idOf, type Case, type Comparison, type Figures, type Suite } from '../suite';

const HEADLINE = ['pr1002', 'pcb3038', 'fnl4461', 'rl5934', 'usa13509', 'd18512', 'pla85900'];

/** Some files are stored in optimal order. */
function shuffled(problem: TsplibProblem): TsplibProblem {
  const order = permutation(problem.size);
  const { matrix, coordinates } = problem;
  if (matrix)
    return {
      ...problem,
      matrix: Array.from(order, (i) => Float64Array.from(order, (j) => matrix[i][j])),
    };
  if (!coordinates) return problem;
  const { coords, dimension } = coordinates;
  const moved = coords.map(
    (_, at) => coords[order[Math.floor(at / dimension)] * dimension + (at % dimension)],
  );
  return { ...problem, coordinates: { coords: moved, dimension } };
}

function load(file: string): { problem: TsplibProblem; percentAbove: (length: number) => number } {
  const optimum = (JSON.parse(readData('tsplib/optima.json')) as Figures)[file.split('.')[0]];
  const problem = shuffled(parseTsplib(readData(`tsplib/${file}`)));
  return { problem, percentAbove: (length) => 100 * (length / optimum - 1) };
}

/** The limit is a little under the target, as the whole call must fit in it. */
function timeLimitOf(units: number, y: number): number {
  return 980 * units * y;
}

function headline(units: number, maxMean: number): { cases: Case[]; comparison: Comparison } {
  const cases = HEADLINE.map<Case>((name) => ({
    series: `solve/${units}Y/${name}`,
    size: Number(name.replace(/\D/g, '')),
    quick: units < 10,
    limits: { y: 1.1 * units },
    measure(stopwatch) {
      const { problem, percentAbove } = load(`${name}.tsp`);
      const timeLimit = timeLimitOf(units, stopwatch.y);
      const { length } = stopwatch.time(() => solveTsp(problem, { timeLimit }), { once: true });
      return { percent: percentAbove(length) };
    },
  }));
  const value = (...all: Figures[]): number =>
    all.reduce((sum, { percent }) => sum + percent, 0) / all.length;
  const name = `solve: mean percent above the optimum in ${units} Y`;
  return { cases, comparison: { name, cases: cases.map(idOf), value, max: maxMean } };
}

/**
 * Every instance of a kind. A short search is tried first, and the whole time limit only if
 * that falls short, so `worstPercent` is an upper bound on what the time limit gives.
 */
function sweep(extension: string, units: number, maxPercent: number): Case {
  return {
    series: `solve/${units}Y/every-${extension}-up-to-20k`,
    size: 0,
    limits: { worstPercent: maxPercent },
    measure({ y }) {
      const timeLimit = timeLimitOf(units, y);
      const percents: number[] = [];
      for (const file of readdirSync(dataPath('tsplib'))) {
        if (!file.endsWith(`.${extension}`) || file === 'linhp318.tsp') continue;
        const { problem, percentAbove } = load(file);
        if (problem.size > 20_000) continue;
        const quick = percentAbove(solveTsp(problem, { timeLimit, kicks: 3000 }).length);
        percents.push(
          quick < maxPercent / 3 ? quick : percentAbove(solveTsp(problem, { timeLimit }).length),
        );
      }
      return { instances: percents.length, worstPercent: Math.max(...percents) };
    },
  };
}

function generated(
  name: 'uniform' | 'clustered' | 'lattice',
  size: number,
  more: Partial<Case>,
): Case {
  return {
    series: `solve/default/${name}`,
    size,
    ...more,
    measure(stopwatch) {
      const points = families[name](size);
      const { length } = stopwatch.time(() => solveTsp(points));
      return name === 'uniform' ? { lengthPerRootN: length / Math.sqrt(size) } : undefined;
    },
  };
}

const tightLimit: Case = {
  series: 'solve/12Y/uniform',
  size: 1e6,
  limits: { y: 13.2 },
  measure(stopwatch) {
    const points = uniform(this.size);
    stopwatch.time(() => solveTsp(points, { timeLimit: 12_000 * stopwatch.y }), { once: true });
    return undefined;
  },
};

const headlines = [headline(4, 1.5), headline(40, 0.5)];

export const solveSuite: Suite = {
  cases: [
    ...headlines.flatMap(({ cases }) => cases),
    sweep('tsp', 20, 1.5),
    sweep('atsp', 10, 3),
    generated('uniform', 300, { quick: true }),
    generated('uniform', 1e4, {}),
    generated('uniform', 1e6, { limits: { y: 250, megabytes: 1000, lengthPerRootN: 0.735 } }),
    generated('clustered', 1e5, {}),
    generated('lattice', 1e5, {}),
    tightLimit,
  ],
  comparisons: headlines.map(({ comparison }) => comparison),
};
