import type { FlatPoints } from '@nnchain/spatial-index';
import { inputError } from '@nnchain/spatial-index/toolkit';
import { createGraph } from '../create-graph';
import { MAX_EDGES, MAX_NODES, MAX_WEIGHT, type Graph } from '../graph';
import { Fields } from './fields';
import { pairArcs, type Arcs } from './pair-arcs';

/** The characters in the shortest record, such as "a 1 2 3". */
const SHORTEST_LINE = 7;
/** Memory must follow a file's content, so it may declare only so many nodes that it never names. */
const MAX_UNNAMED_NODES = 2 ** 21;

/**
 * A graph from the text of a DIMACS shortest-path file (.gr) and of its coordinates (.co).
 * The files' node 1 is node 0. Each arc must have a reverse of the same weight.
 *
 * @example
 * ```js
 * import { parseDimacs } from '@nnchain/graph-nn';
 *
 * const graph = parseDimacs('p sp 2 2\na 1 2 7\na 2 1 7\n');
 * console.log(graph.nodeCount, graph.edgeCount); // 2 1
 * ```
 */
export function parseDimacs(grText: string, coText?: string): Graph {
  const { nodeCount, arcs } = readArcs(grText, coText);
  const edges = pairArcs(arcs);
  const coordinates = coText === undefined ? undefined : readCoordinates(coText, nodeCount);
  return createGraph({ nodeCount, edges, coordinates });
}

/**
 * The same files as they are, with one-way arcs: flat triples of from, to and weight.
 *
 * @example
 * ```js
 * import { parseDimacsArcs } from '@nnchain/graph-nn';
 *
 * console.log(parseDimacsArcs('p sp 2 1\na 1 2 7\n').arcs.join()); // 0,1,7
 * ```
 */
export function parseDimacsArcs(
  grText: string,
  coText?: string,
): { nodeCount: number; arcs: Float64Array; coordinates: FlatPoints | undefined } {
  const { nodeCount, arcs } = readArcs(grText, coText);
  const coordinates = coText === undefined ? undefined : readCoordinates(coText, nodeCount);
  return { nodeCount, arcs: arcs.triples, coordinates };
}

function checkText(text: unknown, name: string): void {
  if (typeof text !== 'string') throw inputError('ERR_TYPE', `${name} is not a string`);
}

function readArcs(text: string, coText?: string): { nodeCount: number; arcs: Arcs } {
  checkText(text, 'grText');
  if (coText !== undefined) checkText(coText, 'coText');
  const mostPlaced = Math.ceil((coText?.length ?? 0) / SHORTEST_LINE);
  const fields = new Fields(text);
  if (fields.nextRecord() !== 'p' || fields.word().toLowerCase() !== 'sp') {
    throw fields.error('expected the problem line, "p sp NODES ARCS"');
  }
  const nodeCount = fields.count('the number of nodes', MAX_NODES);
  const promised = fields.count('the number of arcs', MAX_EDGES);
  fields.endRecord();
  const room = Math.min(promised, Math.ceil(text.length / SHORTEST_LINE));
  if (nodeCount > Math.max(2 * room, mostPlaced) + MAX_UNNAMED_NODES) {
    const cause = `${nodeCount} nodes are declared, but the limit is ${MAX_UNNAMED_NODES} more than the arcs can name`;
    throw fields.error(cause, 'ERR_TOO_LARGE');
  }
  const triples = new Float64Array(3 * room);
  const lines = new Int32Array(room);
  let count = 0;
  for (let kind = fields.nextRecord(); kind !== ''; kind = fields.nextRecord()) {
    if (kind !== 'a') throw fields.error('expected an arc, "a FROM TO WEIGHT"');
    if (count === promised) throw fields.error(`the problem line has only ${promised} arcs`);
    triples[3 * count] = fields.node(nodeCount);
    triples[3 * count + 1] = fields.node(nodeCount);
    const weight = (triples[3 * count + 2] = fields.number('the weight'));
    if (weight < 0 || weight > MAX_WEIGHT) {
      const fault = weight < 0 ? 'negative' : `past the limit of ${MAX_WEIGHT}`;
      throw fields.error(`the weight ${weight} is ${fault}`, 'ERR_RANGE');
    }
    fields.endRecord();
    lines[count++] = fields.line;
  }
  if (count < promised) throw fields.error(`the file ends after ${count} of its ${promised} arcs`);
  return { nodeCount, arcs: { triples, lines } };
}

function readCoordinates(text: string, nodeCount: number): FlatPoints {
  const fields = new Fields(text, ' of the coordinates');
  let kind = fields.nextRecord();
  if (kind === 'p') {
    if (['aux', 'sp', 'co'].some((word) => fields.word().toLowerCase() !== word)) {
      throw fields.error('expected the problem line, "p aux sp co NODES"');
    }
    const count = fields.count('the number of nodes', MAX_NODES);
    if (count !== nodeCount) throw fields.error(`${count} nodes, but the graph has ${nodeCount}`);
    fields.endRecord();
    kind = fields.nextRecord();
  }
  const coords = new Float64Array(2 * nodeCount);
  const isPlaced = new Uint8Array(nodeCount);
  for (; kind !== ''; kind = fields.nextRecord()) {
    if (kind !== 'v') throw fields.error('expected a node, "v ID X Y"');
    const node = fields.node(nodeCount);
    if (isPlaced[node]++) throw fields.error(`node ${node + 1} is listed again`);
    coords[2 * node] = fields.number('x');
    coords[2 * node + 1] = fields.number('y');
    fields.endRecord();
  }
  const missing = isPlaced.indexOf(0);
  if (missing >= 0) throw fields.error(`the file ends without node ${missing + 1}`);
  return { coords, dimension: 2 };
}
