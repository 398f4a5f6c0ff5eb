// GCT is a table of gene expression, with its version and its sizes on two lines above the header.
import type { Sheet } from '../table';

/** Version 1.3 also counts the columns that describe the rows, and the rows that describe the columns. */
export const GCT_START = /^#1\.[23]\s*[\r\n]\d+\t\d+(?:\t(\d+)\t(\d+))?\t* *[\r\n]/;

/** The header and the rows of measurements. `head` is the start of the file. */
export function gctSheet(sheet: Sheet, head: string): Sheet {
  const [, aboutRows = '1', aboutColumns = '0'] = GCT_START.exec(head) ?? [];
  const isKept = (line: number): boolean => line === 3 || line > 3 + Number(aboutColumns);
  return {
    ...sheet,
    format: 'GCT',
    annotations: 1 + Number(aboutRows),
    sample: sheet.sample.filter(({ at }) => isKept(at)),
    forEachRow: (visit) =>
      sheet.forEachRow((cells, at) => {
        if (isKept(at)) visit(cells, at);
      }),
  };
}
