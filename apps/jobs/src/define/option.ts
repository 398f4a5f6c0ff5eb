// The kinds of option. Each knows how to read its value from the text that a person types.
import type { InputFile } from '../host';

/** What a file holds. A front end uses this to find the place for a file that it is handed. */
export type FileKind = 'table' | 'streets' | 'lines' | 'polygons' | 'drawing' | 'motorcycles';

interface Wording {
  /** For a form: a few words, with a capital letter. */
  label: string;
  /** For the command's help: a phrase in lower case. It may name other options with `named`. */
  help: string;
  /** What the help calls the value, as in `--kicks <count>`. */
  value?: string;
  /** What an empty field of a form shows: an example, or what happens if nothing is given. */
  hint?: string;
  /** The options of a group are shown apart from the job's main ones. All of them bear on reading. */
  group?: 'Network' | 'Input';
  /** Whether it bears on how the files are read, so that a change reads them again. */
  reads?: boolean;
}

export interface Option<Value = unknown> extends Wording {
  /** A 'switch' is on or off. An 'either' is on, off, or left to be detected. */
  type: 'switch' | 'either' | 'number' | 'text' | 'choice' | 'file';
  default?: Value;
  /** All the values of a 'choice', or suggestions for a 'text'. */
  choices?: readonly string[];
  /** For a 'switch' that may also be given a value. */
  takesValue?: boolean;
  kinds?: readonly FileKind[];
  /** For a 'file': the names to look for if it is not given, from the paths of the job's files. */
  beside?(paths: Partial<Record<string, string>>): string[];
  /** For a 'file': the option that a whole number goes to, where one is typed in place of a path. */
  orNumber?: string;
  /** Throws a BadValue. */
  parse(text: string): Value;
}

export type Options = Record<string, Option>;

/** One of the files that a job is about. */
export interface FileRole {
  label: string;
  help: string;
  /** What the help calls it, if not by its key. */
  value?: string;
  kinds: readonly FileKind[];
  isOptional?: boolean;
}

/** The text of an option is not a value of it. The message is a sentence, such as "It must be a number." */
export class BadValue extends Error {}

/** An option with a default always has a value. */
type Declared<Spec, Value> = Option<Spec extends { default: unknown } ? Value : Value | undefined>;

export interface Limits {
  min?: number;
  above?: number;
  max?: number;
  integer?: boolean;
}

/** A finite number within the limits. */
export function parseNumber(text: string, limits: Limits = {}): number {
  const { min = -Infinity, above = -Infinity, max = Infinity, integer = false } = limits;
  const value = text.trim() === '' ? NaN : Number(text);
  if (!(integer ? Number.isSafeInteger(value) : Number.isFinite(value)))
    throw new BadValue(`It must be a ${integer ? 'whole ' : ''}number.`);
  if (value < min) throw new BadValue(`It must be at least ${min}.`);
  if (value <= above) throw new BadValue(`It must be above ${above}.`);
  if (value > max) throw new BadValue(`It must be at most ${max}.`);
  return value;
}

/** Numbers with commas between them. */
export function parseNumbers(text: string, limits?: Limits): number[] {
  return text.split(',').map((part) => parseNumber(part, limits));
}

const parseSwitch = (text: string): boolean => text !== 'false';

/** On or off. With `default: true`, its flag is the one that turns it off, and `help` tells of that. */
export function toggle(spec: Wording & { default?: true }): Option<boolean | undefined> {
  return { ...spec, type: 'switch', parse: parseSwitch };
}

/** A switch that may also be given a value. Without one, it is true. */
export function toggleOr<Value>(
  spec: Wording & { parse: (text: string) => Value },
): Option<Value | boolean | undefined> {
  const parse = (text: string): Value | boolean =>
    text === 'true' || text === 'false' ? parseSwitch(text) : spec.parse(text);
  return { ...spec, type: 'switch', takesValue: true, parse };
}

/** Yes or no, with a flag for each. `choices` has the help for no. */
export function either(spec: Wording & { no: string }): Option<boolean | undefined> {
  return { ...spec, type: 'either', choices: [spec.help, spec.no], parse: parseSwitch };
}

export function number<Spec extends Wording & Limits & { default?: number }>(
  spec: Spec,
): Declared<Spec, number> {
  return { value: 'number', ...spec, type: 'number', parse: (text) => parseNumber(text, spec) };
}

export function text(spec: Wording): Option<string | undefined> {
  return { value: 'name', ...spec, type: 'text', parse: (given) => given };
}

/** Text that `parse` makes a value of. */
export function parsed<Value>(
  spec: Wording & { choices?: readonly string[]; parse: (text: string) => Value },
): Option<Value | undefined> {
  return { value: 'name', ...spec, type: 'text' };
}

export function choice<
  const Spec extends Wording & { choices: readonly string[]; default?: string },
>(spec: Spec): Declared<Spec, Spec['choices'][number]> {
  function parse(given: string): string {
    if (spec.choices.includes(given)) return given;
    throw new BadValue(`Allowed choices are ${spec.choices.join(', ')}.`);
  }
  return { value: 'name', ...spec, type: 'choice', parse };
}

/** A further file. The job's `read` finds it among its files. */
export function file(
  spec: Wording & Pick<Option, 'kinds' | 'beside' | 'orNumber'>,
): Option<InputFile | undefined> {
  const parse = (): never => {
    throw new BadValue('It must be a file.');
  };
  return { value: 'file', ...spec, type: 'file', reads: true, parse };
}

/** The values that a set of options has once it is parsed. */
export type Values<Declarations extends Options> = {
  [
    Key in keyof Declarations as Declarations[Key] extends Option<InputFile | undefined>
      ? never
      : Key
  ]: ReturnType<Declarations[Key]['parse']>;
};
