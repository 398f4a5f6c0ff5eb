import type { Files } from './mode';
import type { MatchOptions } from './sides';

/** With a sheet for the right side and no file for it, both sides are in the one workbook. */
export function withBothSheets(files: Files, { sheet, rightSheet }: MatchOptions): Files {
  if (files.right || rightSheet === undefined) return files;
  const { left } = files;
  return {
    ...files,
    left: { ...left, name: `${left.name} [${sheet}]` },
    right: { ...left, name: `${left.name} [${rightSheet}]` },
  };
}
