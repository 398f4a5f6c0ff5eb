import { expect } from 'vitest';
import { motorcycleGraph } from '../src';
import { simulate } from './simulation.js';

export const flat = (rows) => Float64Array.from(rows.flat());

/** Asserts that the graph of rows of [x, y, vx, vy] is the simulation's, and returns it. */
export function expectAgreement(rows, walls = []) {
  const graph = motorcycleGraph(flat(rows), { walls });
  const { time, crashedInto } = simulate(rows, walls);
  expect([...graph.crashedInto]).toEqual(crashedInto);
  const isClose = (a, b, size) => a === b || Math.abs(a - b) <= 4e-15 * size + 1e-320;
  const wrong = rows.findIndex((row, i) => {
    if (time[i] === Infinity || time[i] === 0) return graph.time[i] !== time[i];
    const endsWell = (axis) => {
      const way = row[2 + axis] * time[i];
      const size = Math.abs(row[axis]) + Math.abs(way);
      return isClose(graph.end[2 * i + axis], row[axis] + way, size);
    };
    const isInRange = time[i] > 1e-100 && time[i] < 1e100;
    return !isClose(graph.time[i], time[i], time[i]) || (isInRange && ![0, 1].every(endsWell));
  });
  expect(wrong).toBe(-1);
  return graph;
}
