import { InputError } from '../../messages';
import type { InputOptions } from '../options';
import { headOf, type Source } from '../source';
import { SAMPLE_ROWS, type Row, type Sheet } from '../table';
import { forEachCsvRow } from './csv-rows';
import { GCT_START, gctSheet } from './gct';
import { detectSeparator, NO_SEPARATOR, SEPARATOR_NAMES } from './separator';
import { withoutUnits } from './sheet-views';

const SEPARATOR_LINE = /^"?sep=([^\r\n"])"?[,;\t ]*(?:[\r\n]|$)/i;

/** The rows of a text table or of a workbook. */
export function csvSheet(source: Source, options: InputOptions): Sheet {
  const head = headOf(source);
  if (GCT_START.test(head)) return gctSheet(textSheet(source, { separator: '\t' }), head);
  return withoutUnits(source.sheet ?? textSheet(source, options));
}

function textSheet(source: Source, options: InputOptions): Sheet {
  const declared = SEPARATOR_LINE.exec(headOf(source))?.[1];
  const separator = options.separator ?? declared ?? detectSeparator(source);
  const sample: Row[] = [];
  const skipped = declared === undefined ? 0 : 1;
  forEachCsvRow(source, separator, (cells, at) => sample.push({ cells, at }) <= SAMPLE_ROWS);
  const firstLine = sample.at(skipped)?.at;
  if (firstLine === undefined) throw new InputError(`${source.name} has no rows`);
  let blocks = [{ start: 0, line: 1 }];
  return {
    name: source.name,
    warn: source.warn,
    format:
      separator === NO_SEPARATOR
        ? 'one column'
        : `${SEPARATOR_NAMES.get(separator) ?? separator}-separated`,
    style: { separator, wasMarked: source.wasMarked, decimalComma: false },
    startsWithQuote: headOf(source).startsWith('"'),
    sample: sample.slice(skipped),
    sampleIsWhole: sample.length <= SAMPLE_ROWS,
    forEachRow(visit) {
      blocks = blocks.slice(0, 1);
      forEachCsvRow(
        source,
        separator,
        (cells, line) => {
          if (line >= firstLine) visit(cells, line);
        },
        blocks,
      );
    },
    cellsAt(at) {
      let found: string[] = [];
      const before = blocks.filter(({ line }) => line <= at);
      forEachCsvRow(
        source,
        separator,
        (cells, line) => {
          found = cells;
          return line < at;
        },
        before,
      );
      return found;
    },
    place: (line, column) => `${source.name}, line ${line}, column ${column + 1}`,
  };
}
