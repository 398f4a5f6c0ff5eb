import { inputError, type ErrorCode } from '@nnchain/spatial-index/toolkit';

const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

export interface Row {
  line: number;
  numbers: number[];
}

/** A keyword, with the rest of its line, and the rows of numbers under it. */
export interface Section {
  line: number;
  value: string;
  rows: Row[];
}

export function lineError(line: number, message: string, code: ErrorCode = 'ERR_PARSE'): Error {
  return inputError(code, `line ${line}: ${message}`);
}

export function readNumber(word: string, line: number): number {
  if (NUMBER.test(word) && Number.isFinite(Number(word))) return Number(word);
  throw lineError(line, `expected a number, but found ${JSON.stringify(word.slice(0, 40))}`);
}

/** Splits a VRPLIB file at its keywords, which it gives in capitals. */
export function readSections(text: string): Map<string, Section> {
  if (typeof text !== 'string') throw inputError('ERR_TYPE', 'text must be a string');
  const sections = new Map<string, Section>();
  let rows: Row[] | undefined;
  for (const [at, untrimmed] of text.split(/\r\n?|\n/).entries()) {
    const [content, line] = [untrimmed.trim(), at + 1];
    if (content === '' || content.startsWith('#')) continue;
    const header = /^([a-z]\w*)\s*:?\s*(.*)$/is.exec(content);
    if (!header) {
      if (!rows) throw lineError(line, 'expected a keyword, such as DIMENSION');
      rows.push({ line, numbers: content.split(/\s+/).map((word) => readNumber(word, line)) });
      continue;
    }
    const key = header[1].toUpperCase();
    if (key === 'EOF') break;
    if (sections.has(key) && key !== 'COMMENT') throw lineError(line, `${key} is given twice`);
    rows = key.endsWith('_SECTION') ? [] : undefined;
    sections.set(key, { line, value: header[2], rows: rows ?? [] });
  }
  return sections;
}

/** The numbers of each node or vehicle, from rows that begin with its number, in any order. */
export function numberedRows(
  key: string,
  section: Section,
  count: number,
  width?: number,
): number[][] {
  if (section.rows.length !== count)
    throw lineError(section.line, `${key} has ${section.rows.length} rows, but needs ${count}`);
  const expected = width ?? Math.max(1, (section.rows.at(0)?.numbers.length ?? 0) - 1);
  const byNumber = new Array<number[] | undefined>(count);
  for (const { line, numbers } of section.rows) {
    const [id, ...values] = numbers;
    if (!Number.isInteger(id) || id < 1 || id > count)
      throw lineError(line, `${id} is not a whole number from 1 to ${count}`);
    if (byNumber[id - 1]) throw lineError(line, `${id} is listed twice in ${key}`);
    if (values.length !== expected)
      throw lineError(line, `expected ${expected} numbers after ${id}, but found ${values.length}`);
    if (key !== 'NODE_COORD_SECTION' && values.some((value) => value < 0))
      throw lineError(line, `${key} has a negative number`);
    if (key === 'TIME_WINDOW_SECTION' && values[1] < values[0])
      throw lineError(line, 'the window ends before it starts');
    byNumber[id - 1] = values;
  }
  return byNumber as number[][];
}
