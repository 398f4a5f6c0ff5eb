import { createRoads } from '@nnchain/routing';

/** A grid of streets, of which some are missing and some one-way. The rim is whole. */
export function town(side, random) {
  const points = Array.from({ length: side * side }, (_, node) => [
    node % side,
    Math.floor(node / side),
  ]);
  const streets = points.flatMap(([x, y], node) =>
    [
      [x + 1 < side, node + 1, y % (side - 1) === 0],
      [y + 1 < side, node + side, x % (side - 1) === 0],
    ]
      .filter(([exists, , isRim]) => exists && (isRim || random() < 0.8))
      .map(([, other, isRim]) => ({
        nodes: random() < 0.5 ? [node, other] : [other, node],
        isRim,
        isOneWay: !isRim && random() < 0.4,
      })),
  );
  const arcs = streets.flatMap(({ nodes: [a, b], isOneWay }, way) => [
    { from: a, to: b, way },
    ...(isOneWay ? [] : [{ from: b, to: a, way }]),
  ]);
  return { points, streets, arcs };
}

export const roadsOf = (points, arcs) =>
  createRoads({
    coordinates: points,
    arcs: arcs.map(({ from, to, length }) => [from, to, length, 2 * length]),
  });

export const sumAlong = (matrix, order, closed) =>
  order.reduce((sum, stop, at) => sum + (closed || at > 0 ? matrix[order.at(at - 1)][stop] : 0), 0);
