import { expect, test } from 'vitest';
import { recordSteps, RULES } from '../src/chain/steps';

test.each(['pairs', 'tour', 'mates'])(
  'the chain of %s makes the links that best-first makes',
  (kind) => {
    const points = Array.from({ length: 10 }, (_, i) => [(i * i * 37.3) % 480, (i * 111.7) % 300]);
    const { cost, degree } = RULES[kind];
    const pairs = points.flatMap((_, a) =>
      points.slice(0, a).map((_, b) => [cost(points, a, b), a, b]),
    );
    let [paths, links] = [[...points.keys()], []];
    for (const [length, a, b] of pairs.sort((p, q) => p[0] - q[0])) {
      const isFull = (point) => links.flat().filter((end) => end === point).length === degree;
      if (length === Infinity || paths[a] === paths[b] || isFull(a) || isFull(b)) continue;
      links.push([b, a]);
      paths = paths.map((path) => (path === paths[a] ? paths[b] : path));
    }
    const { lines } = recordSteps(points, RULES[kind]).at(-2);
    expect(lines.map((line) => line.map((point) => points.indexOf(point)).sort()).sort()).toEqual(
      links.sort(),
    );
  },
);
