// The quick ways to read and write CSV give what the general ones give.
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { plainDecimal } from '../src/read/cells/plain-decimal';
import { forEachCsvRow } from '../src/read/csv/csv-rows';
import { RowBytes } from '../src/write/row-bytes';

const textOver = (letters, maxLength) =>
  fc.string({ unit: fc.constantFrom(...letters), maxLength, size: 'max' });

test('a plain decimal has the value that Number gives', () => {
  const digits = textOver('0123456789', 10);
  const decimal = fc.tuple(fc.constantFrom('', '-'), digits, fc.constantFrom('', '.'), digits);
  const texts = fc.oneof(
    decimal.map((parts) => parts.join('')),
    textOver('01.-e ', 5),
  );
  const check = (text) =>
    Object.is(plainDecimal(text), /^[-.\d]+$/.test(text) ? Number(text) : NaN);
  fc.assert(fc.property(texts, check), { numRuns: 5000 });
});

test('rows without quotes are cut as the parser cuts them', () => {
  fc.assert(
    fc.property(textOver('aé,,\n', 30), (text) => {
      const rows = [];
      forEachCsvRow({ bytes: Buffer.from(text) }, ',', (cells, line) => rows.push([cells, line]));
      const { data } = Papa.parse(text, { delimiter: ',', newline: '\n' });
      expect(rows).toEqual(
        data.map((cells, i) => [cells, i + 1]).filter(([cells]) => cells.join('')),
      );
    }),
  );
});

test.each([1, 4096, 9000])('%i rows come back in any order', (count) => {
  const lines = Array.from({ length: count }, (_, row) => `${row}${'ü😀'.repeat(row % 5)}`);
  const order = lines.map((_, at) => (at * 7) % count).slice(count >> 3);
  const rows = new RowBytes();
  for (const line of lines) {
    rows.add(line, 10);
    rows.endRow();
  }
  expect(String(Buffer.concat([...rows.chunks(order)]))).toBe(
    order.map((row) => `${lines[row]}\n`).join(''),
  );
});
