import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeWithData, readData } from '../../../test-support/data.js';
import { expectError } from '../../../test-support/errors.js';
import { mutations } from '../../../test-support/mutations.js';
import { distance } from '../../../test-support/points.js';
import {
  connectedComponents,
  createGraph,
  graphFromGeoJSON,
  nearestNodes,
  parseDimacs,
  shortestPath,
} from '../src/index';
import {
  arcsOf,
  distanceOracle,
  distancesFrom,
  graphInputs,
  isClose,
  makeInput,
  shapes,
  walkLength,
  weightKinds,
} from '../../../test-support/graphs.js';

/** Each damaged text gives a sound graph or a coded error, and both happen. */
function fuzz(texts, read, numRuns) {
  let [accepted, refused] = [0, 0];
  const check = (text) => {
    let graph;
    try {
      graph = read(text);
    } catch (error) {
      expect(error.code, error.stack).toMatch(/^ERR_/);
      refused++;
      return;
    }
    expect(graph.weights.every((weight) => weight >= 0 && weight < Infinity)).toBe(true);
    accepted++;
  };
  fc.assert(fc.property(texts, check), { numRuns });
  expect(accepted).toBeGreaterThan(0);
  expect(refused).toBeGreaterThan(0);
}

function isJson(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

describe('createGraph', () => {
  test('keeps parallel edges, drops self loops, and survives structuredClone', () => {
    const graph = createGraph({
      nodeCount: 2,
      edges: [
        [0, 1, 4],
        [1, 1, 2],
        [1, 0, 3],
      ],
    });
    expect(graph.edgeCount).toBe(2);
    expect(structuredClone(graph)).toEqual(graph);
    expect(shortestPath(structuredClone(graph), 1, 0).distance).toBe(3);
  });

  test('keeps distances true to the given weights, and exact in both directions if it says so', () => {
    fc.assert(
      fc.property(graphInputs(40), ({ nodeCount, edges }) => {
        const graph = createGraph({ nodeCount, edges });
        const given = Array(nodeCount).fill(Infinity).fill(0, 0, 1);
        for (let round = 0; round < nodeCount; round++) {
          for (const [u, v, weight] of edges) {
            given[u] = Math.min(given[u], given[v] + weight);
            given[v] = Math.min(given[v], given[u] + weight);
          }
        }
        distancesFrom(graph, 0).forEach((found, node) => {
          expect(isClose(found, given[node], 1e-8)).toBe(true);
          if (graph.hasExactSums) expect(distancesFrom(graph, node)[0]).toBe(found);
        });
      }),
      { numRuns: 300 },
    );
  });

  test('has exact sums for everyday fractions, and leaves alone weights that would vanish', () => {
    expect(createGraph(makeInput(shapes.grid, weightKinds.fractions, 1e4)).hasExactSums).toBe(true);
    const wide = createGraph({
      nodeCount: 3,
      edges: [
        [0, 1, 1e-9],
        [1, 2, 1e18],
      ],
    });
    expect(wide.hasExactSums).toBe(false);
    expect(shortestPath(wide, 0, 1).distance).toBe(1e-9);
  });

  test.each([
    [{ edges: [[0, 1, -1]] }, 'ERR_RANGE', /edges\[0\]\[2\] is -1/],
    [{ edges: [[0, 1, NaN]] }, 'ERR_NOT_FINITE', /edges\[0\]\[2\] is NaN/],
    [{ edges: [[0, 1, 1e300]] }, 'ERR_RANGE', /at most/],
    [{ edges: [[0, 2, 1]] }, 'ERR_RANGE', /edges\[0\]\[1\] is 2/],
    [{ edges: [[0, 1]] }, 'ERR_SHAPE', /edges\[0\] has 2/],
    [{ edges: [null] }, 'ERR_TYPE', /edges\[0\] is null/],
    [{ edges: new Float64Array(4) }, 'ERR_SHAPE', /multiple of 3/],
    [{ nodeCount: 1e12 }, 'ERR_TOO_LARGE', /limit/],
    [{ coordinates: [[0, 0]] }, 'ERR_SHAPE', /coordinates has 1/],
  ])('refuses %j', (fault, code, message) => {
    expectError(() => createGraph({ nodeCount: 2, edges: [], ...fault }), code, message);
  });
});

test('shortest paths and components agree with the naive distances', () => {
  fc.assert(
    fc.property(graphInputs(100), fc.array(fc.tuple(fc.nat(), fc.nat())), (input, pairs) => {
      const graph = createGraph(input);
      const oracle = distanceOracle(graph);
      const { labels, sizes, largest } = connectedComponents(graph);
      expect(sizes[largest]).toBe(Math.max(...sizes));
      for (const [from, to] of pairs.map((pair) => pair.map((n) => n % graph.nodeCount))) {
        const path = shortestPath(graph, from, to);
        expect(path?.distance ?? Infinity).toBe(oracle(from, to));
        expect(labels[from] === labels[to]).toBe(path !== undefined);
        expect(sizes[labels[from]]).toBe(labels.filter((label) => label === labels[from]).length);
        if (!path) continue;
        expect([path.nodes[0], path.nodes.at(-1)]).toEqual([from, to]);
        expect(new Set(path.nodes).size).toBe(path.nodes.length);
        expect(isClose(walkLength(graph, path.nodes), path.distance)).toBe(true);
      }
    }),
    { numRuns: 400 },
  );
});

describe('nearestNodes', () => {
  const input = { nodeCount: 3, edges: [[1, 2, 1]] };
  const graph = createGraph({
    ...input,
    coordinates: [
      [0, 0],
      [3, 4],
      [5, 4],
    ],
  });

  test('snaps to any node, or to the largest component, with ties to the smaller', () => {
    const points = [
      [0, 0],
      [4, 4],
    ];
    expect(nearestNodes(graph, points).nodes).toEqual(Int32Array.of(0, 1));
    expect(nearestNodes(graph, points, { component: 'largest' })).toEqual({
      nodes: Int32Array.of(1, 1),
      distances: Float64Array.of(5, 1),
    });
  });

  test('needs coordinates of the same dimension', () => {
    expectError(
      () => nearestNodes(createGraph(input), [[0, 0]]),
      'ERR_UNSUPPORTED',
      /no coordinates/,
    );
    expectError(() => nearestNodes(graph, [[0]]), 'ERR_SHAPE', /have 2/);
  });
});

describe('parseDimacs', () => {
  const gr = 'c roads\np sp 3 5\na 1 2 7\na 2 3 1.5\na 3 3 9\na 3 2 1.5\na 2 1 7\n';
  const co = 'p aux sp co 3\nv 2 1 1\nv 1 -4 0.5\nv 3 2e1 0\n';

  test('pairs arcs in any order, and counts nodes from 0', () => {
    const graph = parseDimacs(gr, co);
    expect(arcsOf(graph).map(String)).toEqual(['0,1,7', '1,0,7', '1,2,1.5', '2,1,1.5']);
    expect([...graph.coordinates.coords]).toEqual([-4, 0.5, 1, 1, 20, 0]);
  });

  test.each(['\r\n', '\r', ' \t\n\n'])(
    'reads lines that end in %j, after a byte-order mark',
    (end) => {
      const [a, b] = [gr, co].map((text) => `\ufeff${text.trim().replaceAll('\n', end)}`);
      expect(parseDimacs(a, b)).toEqual(parseDimacs(gr, co));
    },
  );

  test.each([
    ['p sp 1000000000000 0', 'ERR_TOO_LARGE', /line 1: the number of nodes/],
    ['p sp 2 200000000\na 1 2 3', 'ERR_PARSE', /ends after 1 of/],
    ['p sp 2 1\r\na 1 2 3', 'ERR_ASYMMETRIC', /line 2: the arc from 1 to 2/],
    ['p sp 2 2\na 1 2 3\na 2 1 4', 'ERR_ASYMMETRIC', /undirected/],
    ['p sp 2 2\na 1 2 -3', 'ERR_RANGE', /line 2: the weight -3 is negative/],
    ['p sp 2 2\na 0 1 3', 'ERR_RANGE', /no node 0/],
    ['p sp 2 2\na 1 2\na 2 1 3', 'ERR_PARSE', /line 2: the weight is missing/],
    ['p sp 2 2\na 1 2 3,5', 'ERR_PARSE', /"3,5"/],
    ['p sp 2 2\na 1 2 3 4', 'ERR_PARSE', /too many/],
    ['p sp 2 0\na 1 2 3', 'ERR_PARSE', /only 0 arcs/],
    ['', 'ERR_PARSE', /problem line/],
  ])('refuses %j', (text, code, message) => expectError(() => parseDimacs(text), code, message));

  test('refuses coordinates that do not fit the graph', () => {
    expectError(
      () => parseDimacs(gr, 'p aux sp co 4'),
      'ERR_PARSE',
      /4 nodes, but the graph has 3/,
    );
    expectError(() => parseDimacs(gr, 'v 1 0 0'), 'ERR_PARSE', /without node 2/);
    expectError(() => parseDimacs(gr, `${co}v 1 0 0`), 'ERR_PARSE', /line 5 of the coordinates/);
  });

  test('gives only clean errors for damaged files', () => {
    fuzz(mutations(gr), (text) => parseDimacs(text, co), 1500);
    fuzz(mutations(co), (text) => parseDimacs(gr, text), 1500);
  });
});

describe('graphFromGeoJSON', () => {
  const line = (...coordinates) => ({ type: 'LineString', coordinates });
  const feature = (geometry, properties = null) => ({ type: 'Feature', properties, geometry });
  const features = [
    feature(line([179, 0, 12], [180, 0], [180, 1]), { oneway: 'yes' }),
    feature(
      {
        type: 'MultiLineString',
        coordinates: [
          [
            [-180, -0],
            [-179, 0],
          ],
        ],
      },
      { oneway: 'no' },
    ),
    feature({ type: 'Point', coordinates: [5, 5] }),
    feature(null),
  ];

  test('joins lines at shared vertices, across the antimeridian too, in metres', () => {
    const graph = graphFromGeoJSON({ type: 'FeatureCollection', features });
    const path = shortestPath(graph, 0, 3);
    expect([graph.nodeCount, ...path.nodes]).toEqual([4, 0, 1, 3]);
    expect(path.distance).toBeCloseTo(distance('haversine', [179, 0], [-179, 0]), 6);
    expect(graphFromGeoJSON(features)).toEqual(graph);
  });

  test('warns of one-way tags and of what is left out', () => {
    const warnings = [];
    graphFromGeoJSON(features, { onWarning: (message) => warnings.push(message) });
    expect(warnings.join()).toMatch(/one-way.*\(1 found\).*not lines.*\(2 found\)/);
  });

  test('takes projected coordinates only when told to', () => {
    const projected = line([0, 0], [300, 400]);
    expectError(
      () => graphFromGeoJSON(projected),
      'ERR_RANGE',
      /coordinates\[1\]\[1\] is 400.*euclidean/,
    );
    expect(graphFromGeoJSON(projected, { metric: 'euclidean' }).weights[0]).toBe(500);
  });

  test('names what is not GeoJSON lines', () => {
    expectError(() => graphFromGeoJSON([features[0], 7]), 'ERR_TYPE', /features\[1\] has no/);
    expectError(() => graphFromGeoJSON(features.slice(2)), 'ERR_GEOMETRY', /LineString/);
  });

  test('gives only clean errors for damaged values', () => {
    const texts = mutations(JSON.stringify(features)).filter(isJson);
    fuzz(texts, (text) => graphFromGeoJSON(JSON.parse(text)), 400);
  });
});

describeWithData('public road networks', () => {
  function countsOf(graph) {
    const { count, sizes, largest } = connectedComponents(graph);
    return [graph.nodeCount, graph.edgeCount, count, sizes[largest]];
  }

  test('have their known numbers of nodes, edges and components', () => {
    const helsinki = graphFromGeoJSON(JSON.parse(readData('roads/helsinki-streets.geojson')));
    expect(countsOf(helsinki)).toEqual([6062, 7153, 46, 5877]);
    expect(countsOf(parseDimacs(readData('roads/amsterdam.gr.gz')))).toEqual([
      68213, 76718, 58, 58600,
    ]);
  });
});
