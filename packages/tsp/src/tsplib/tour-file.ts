import { checkList, checkOptions } from '@nnchain/spatial-index/toolkit';
import { readOrder } from '../tour';
import { firstWord, quote, readDimension, Scanner } from './scanner';

/**
 * Reads a TSPLIB tour, and returns its stops, numbered from 0.
 *
 * @example
 * ```js
 * import { parseTsplibTour } from '@nnchain/tsp';
 *
 * console.log(parseTsplibTour('TOUR_SECTION\n1\n3\n2\n-1\n').join()); // 0,2,1
 * ```
 */
export function parseTsplibTour(text: string): Int32Array {
  const scanner = new Scanner(text);
  let size: number | undefined;
  let nodes: number[] | undefined;
  for (let key = scanner.keyword(); key !== undefined; key = scanner.keyword()) {
    if (key === 'NAME' || key === 'COMMENT') {
      scanner.restOfLine();
    } else if (key === 'TYPE') {
      const type = firstWord(scanner.restOfLine());
      if (type !== 'TOUR')
        throw scanner.error(`TYPE is ${quote(type)}, not TOUR`, 'ERR_UNSUPPORTED');
    } else if (key === 'DIMENSION') {
      size = readDimension(scanner);
    } else if (key === 'TOUR_SECTION' && nodes === undefined) {
      nodes = readTourSection(scanner);
    } else {
      throw scanner.error(`${quote(key)} is not supported here`, 'ERR_UNSUPPORTED');
    }
  }
  if (nodes === undefined) throw scanner.error('TOUR_SECTION is missing');
  if (size !== undefined && nodes.length !== size) {
    throw scanner.error(`the tour has ${nodes.length} nodes, but DIMENSION is ${size}`);
  }
  const highest = nodes.reduce((a, b) => Math.max(a, b), 0);
  if (highest > nodes.length) {
    throw scanner.error(`the tour has ${nodes.length} nodes, but lists node ${highest}`);
  }
  return Int32Array.from(nodes, (node) => node - 1);
}

function readTourSection(scanner: Scanner): number[] {
  const nodes: number[] = [];
  // A number too high for this array is too high for the tour, which the caller finds.
  const seen = new Uint8Array(scanner.capacity + 1);
  while (scanner.hasData()) {
    const node = scanner.number();
    if (node === -1) {
      // A second -1 may close the section.
      if (!scanner.hasData() || scanner.number() === -1) break;
      throw scanner.error('a second tour in one file is not supported', 'ERR_UNSUPPORTED');
    }
    if (!Number.isInteger(node) || node < 1) throw scanner.error(`${node} is not a node number`);
    if (seen[node] === 1) throw scanner.error(`node ${node} is visited twice`);
    seen[node] = 1;
    nodes.push(node);
  }
  return nodes;
}

/**
 * The text of a TSPLIB tour file.
 *
 * @example
 * ```js
 * import { formatTsplibTour, parseTsplibTour } from '@nnchain/tsp';
 *
 * console.log(parseTsplibTour(formatTsplibTour([0, 2, 1])).join()); // 0,2,1
 * ```
 */
export function formatTsplibTour(order: ArrayLike<number>, { name }?: { name?: string }): string;
export function formatTsplibTour(
  order: ArrayLike<number>,
  options: { name?: string } = {},
): string {
  const { name = 'tour' } = checkOptions(options, ['name']);
  const nodes = readOrder(order, checkList(order, 'order').length).map((stop) => stop + 1);
  const header = `NAME : ${name.replace(/\s+/g, ' ')}\nTYPE : TOUR\nDIMENSION : ${nodes.length}`;
  return `${header}\nTOUR_SECTION\n${nodes.join('\n')}${nodes.length > 0 ? '\n' : ''}-1\nEOF\n`;
}
