import { COORDINATE_RULES, RULE_NAMES } from './rules';
import { firstWord, quote, readDimension, Scanner } from './scanner';
import { LAYOUTS, readNodes, readWeights } from './sections';

/** A TSPLIB problem. Node k of the file is stop k − 1. */
export interface TsplibProblem {
  name: string;
  comment: string;
  type: 'TSP' | 'ATSP';
  size: number;
  /** The rule for lengths, such as 'EUC_2D', 'GEO' or 'EXPLICIT'. */
  edgeWeightType: string;
  /** As written in the file. An EXPLICIT problem may have them too, for drawing only. */
  coordinates?: { coords: Float64Array; dimension: number };
  /** The costs of an EXPLICIT problem, as a full matrix. */
  matrix?: Float64Array[];
}

/** The values that are supported, for each header that has a choice. */
const CHOICES = new Map<string, readonly string[]>([
  ['TYPE', ['TSP', 'ATSP']],
  ['EDGE_WEIGHT_TYPE', [...RULE_NAMES, 'EXPLICIT']],
  ['EDGE_WEIGHT_FORMAT', [...LAYOUTS.keys(), 'FUNCTION']],
  ['NODE_COORD_TYPE', ['TWOD_COORDS', 'THREED_COORDS', 'NO_COORDS']],
  ['DISPLAY_DATA_TYPE', ['COORD_DISPLAY', 'TWOD_DISPLAY', 'NO_DISPLAY']],
]);

/**
 * Reads a TSP or ATSP file. Whatever it does not support is refused by name.
 *
 * @example
 * ```js
 * import { parseTsplib, solveTsp } from '@nnchain/tsp';
 *
 * const text = 'DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n';
 * console.log(solveTsp(parseTsplib(text)).length); // 10
 * ```
 */
export function parseTsplib(text: string): TsplibProblem {
  const scanner = new Scanner(text);
  const headers = new Map<string, string>();
  const comments: string[] = [];
  let size: number | undefined;
  let nodes: TsplibProblem['coordinates'];
  let display: TsplibProblem['coordinates'];
  let matrix: TsplibProblem['matrix'];

  function required<T>(value: T | undefined, header: string): T {
    if (value === undefined) throw scanner.error(`${header} is missing`);
    return value;
  }

  for (let key = scanner.keyword(); key !== undefined; key = scanner.keyword()) {
    if (headers.has(key)) throw scanner.error(`${key} is given twice`);
    const choices = CHOICES.get(key);
    let value = '';
    if (key === 'COMMENT') {
      comments.push(scanner.restOfLine());
      continue;
    } else if (key === 'NAME') {
      value = scanner.restOfLine();
    } else if (key === 'DIMENSION') {
      size = readDimension(scanner);
    } else if (choices) {
      value = firstWord(scanner.restOfLine());
      if (!choices.includes(value)) {
        const message = `${key} ${quote(value)} is not supported; use ${choices.join(', ')}`;
        throw scanner.error(message, 'ERR_UNSUPPORTED');
      }
    } else if (key === 'NODE_COORD_SECTION') {
      const rule = required(headers.get('EDGE_WEIGHT_TYPE'), 'EDGE_WEIGHT_TYPE');
      const dimension = dimensionOf(rule, headers.get('NODE_COORD_TYPE'));
      nodes = readNodes(scanner, key, required(size, 'DIMENSION'), dimension);
    } else if (key === 'DISPLAY_DATA_SECTION') {
      display = readNodes(scanner, key, required(size, 'DIMENSION'), 2);
    } else if (key === 'EDGE_WEIGHT_SECTION') {
      const format = headers.get('EDGE_WEIGHT_FORMAT') ?? '';
      matrix = readWeights(scanner, format, required(size, 'DIMENSION'));
    } else {
      throw scanner.error(`${quote(key)} is not supported`, 'ERR_UNSUPPORTED');
    }
    headers.set(key, value);
  }

  const problem: TsplibProblem = {
    name: headers.get('NAME') ?? '',
    comment: comments.join('\n'),
    type: headers.get('TYPE') === 'ATSP' ? 'ATSP' : 'TSP',
    size: required(size, 'DIMENSION'),
    edgeWeightType: required(headers.get('EDGE_WEIGHT_TYPE'), 'EDGE_WEIGHT_TYPE'),
  };
  if (problem.edgeWeightType !== 'EXPLICIT') {
    if (matrix) throw scanner.error('EDGE_WEIGHT_SECTION needs EDGE_WEIGHT_TYPE: EXPLICIT');
    return { ...problem, coordinates: required(nodes, 'NODE_COORD_SECTION') };
  }
  problem.matrix = required(matrix, 'EDGE_WEIGHT_SECTION');
  const coordinates = display ?? nodes;
  return coordinates ? { ...problem, coordinates } : problem;
}

function dimensionOf(edgeWeightType: string, nodeCoordType: string | undefined): number {
  const rule = RULE_NAMES.find((name) => name === edgeWeightType);
  if (rule) return COORDINATE_RULES[rule].dimension;
  return nodeCoordType === 'THREED_COORDS' ? 3 : 2;
}
