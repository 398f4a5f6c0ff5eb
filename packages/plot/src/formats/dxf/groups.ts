// A DXF file is a list of pairs of lines: a group code, and a value. Code 0 begins a record.
import { inputError } from '@nnchain/spatial-index/toolkit';
import type { XY } from '../../geometry/lines';
import { quoted } from '../../words';

export class DxfRecord {
  readonly codes: number[] = [];
  readonly values: string[] = [];
  /** A polyline's vertices, or a block's entities. */
  readonly members: DxfRecord[] = [];

  constructor(
    readonly type: string,
    readonly line: number,
  ) {}

  text(code: number): string | undefined {
    const at = this.codes.indexOf(code);
    // Older versions write other characters than ASCII as \U+00E9.
    return at < 0
      ? undefined
      : this.values[at].replace(/\\U\+([\da-f]{4})/gi, (_, hex: string) =>
          String.fromCharCode(parseInt(hex, 16)),
        );
  }

  number(code: number, otherwise = 0): number {
    const at = this.codes.indexOf(code);
    return at < 0 ? otherwise : this.numberAt(at);
  }

  numberAt(at: number): number {
    const value = Number(this.values[at].replace(',', '.') || NaN);
    if (Number.isFinite(value)) return value;
    throw inputError(
      'ERR_PARSE',
      `line ${this.line + 2 * at + 2}: in a ${this.type}, ${quoted(this.values[at])} is not a number`,
    );
  }

  numbers(code: number): number[] {
    return this.codes.flatMap((each, at) => (each === code ? [this.numberAt(at)] : []));
  }

  /** A point's y has the code of its x, plus 10. */
  point(code: number): XY {
    return [this.number(code), this.number(code + 10)];
  }

  points(code: number): XY[] {
    const ys = this.numbers(code + 10);
    return this.numbers(code).map((x, at) => [x, ys.at(at) ?? 0]);
  }
}

/** The records of each section. The first is the section's own, which in the header holds the variables. */
export function sectionsOf(text: string): Map<string, DxfRecord[]> {
  if (text.startsWith('AutoCAD Binary DXF'))
    throw inputError('ERR_UNSUPPORTED', 'it is a binary DXF file; save it as ASCII DXF');
  const lines = text.trimEnd().split(/\r*\n|\r/);
  const sections = new Map<string, DxfRecord[]>();
  let section: DxfRecord[] | undefined;
  let record: DxfRecord | undefined;
  for (let at = 0; at + 1 < lines.length; at += 2) {
    while (at + 2 < lines.length && lines[at].trim() === '') at++;
    const [code, value] = [Number(lines[at]), lines[at + 1].trim()];
    if (!Number.isInteger(code))
      throw inputError(
        'ERR_PARSE',
        `line ${at + 1}: ${quoted(lines[at].trim())} is not a DXF group code`,
      );
    if (code !== 0) {
      record?.codes.push(code);
      record?.values.push(value);
      continue;
    }
    record = new DxfRecord(value.toUpperCase(), at + 2);
    if (record.type === 'EOF') break;
    if (record.type === 'SECTION') section = [record];
    else if (record.type !== 'ENDSEC') section?.push(record);
    else if (section) {
      sections.set(section[0].text(2)?.toUpperCase() ?? '', section);
      section = undefined;
    }
  }
  const unfinished = section?.[0].text(2)?.toUpperCase();
  if (section && record?.type === 'EOF') sections.set(unfinished ?? '', section);
  else if (!sections.has('ENTITIES'))
    throw inputError(
      'ERR_PARSE',
      section ? `line ${lines.length}: the file is cut short` : 'it has no section of ENTITIES',
    );
  return sections;
}

/** The records with each vertex moved into its polyline. */
export function entitiesOf(records: DxfRecord[]): DxfRecord[] {
  const entities: DxfRecord[] = [];
  for (const record of records)
    if (record.type === 'VERTEX') entities.at(-1)?.members.push(record);
    else if (record.type !== 'SEQEND' && record.type !== 'SECTION') entities.push(record);
  return entities;
}
