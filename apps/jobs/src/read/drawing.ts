import { readDrawing, type Drawing, type ReadOptions } from '@nnchain/plot';
import { rewordMessage } from '@nnchain/spatial-index/toolkit';
import { choice } from '../define/option';
import type { Host, InputFile } from '../host';
import { inFile, InputError } from '../messages';
import { named } from '../names';
import { looksLikeJson, readJson } from './json/json';
import { readPlainText, unpacked } from './open';
import type { InputOptions } from './options';
import { textOf } from './source';

/** A drawing is held as a tree, which takes some fifty times its size. */
const MAX_BYTES = 6e7;

export const UNITS = choice({
  group: 'Input',
  label: 'Units of a DXF file',
  help: 'the units of a DXF file, in place of those that it names',
  value: 'unit',
  choices: ['mm', 'cm', 'm', 'in', 'ft'],
});

const OPTIONS: unknown[] = ['skipInvalid', 'units', 'tolerance', 'kerf', 'engrave', 'dedupe'];

/** A message of @nnchain/plot, with its options named as ours. */
export const reworded = (message: string): string =>
  rewordMessage(message, ([key]) =>
    OPTIONS.includes(key) ? named(String(key)) : key === 'layers' ? 'a setting' : undefined,
  );

export async function readDrawingFile(
  file: InputFile,
  options: InputOptions & Pick<ReadOptions, 'units'>,
  host: Host,
): Promise<Drawing> {
  const { name } = file;
  const { skipInvalid = false, units } = options;
  const bytes = await unpacked(file);
  if (bytes.length > MAX_BYTES)
    throw new InputError(`${name} is past the limit of ${MAX_BYTES / 1e6} MB for a drawing`);
  // The package names the binary formats of CAD programs.
  const isBinary = /^(AC10\d\d|AutoCAD Binary)/.test(String.fromCharCode(...bytes.subarray(0, 20)));
  const source = isBinary ? undefined : await readPlainText({ name, bytes }, options, host);
  const content = !source
    ? bytes
    : looksLikeJson(source)
      ? (readJson(source).value as object)
      : textOf(source);
  const drawing = inFile(name, () => readDrawing(content, { skipInvalid, units }), reworded);
  for (const warning of drawing.warnings) host.warn(`${name}: ${reworded(warning)}`);
  return drawing;
}
