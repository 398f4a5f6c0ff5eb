import { InvalidArgumentError, Option, type Command } from 'commander';

export interface OutputOptions {
  json?: boolean;
  out?: string;
  svg?: string;
}

const SEPARATORS = new Map(
  Object.entries({ comma: ',', semicolon: ';', tab: '\t', space: ' ', pipe: '|' }),
);

/** Adds --json, --out and --svg. `formats` are the extensions that --out takes. */
export function addOutputOptions(command: Command, formats: readonly string[]): Command {
  return command
    .optionsGroup('Output:')
    .option('--json', "print the library's result as JSON, with indices from 0")
    .option('--out <file>', `write the result as ${formats.join(', ')}`)
    .option('--svg <file>', 'draw the result; - for standard output');
}

/** Adds the flags that set how long a search goes on, and vary it. */
export function addSearchOptions(command: Command): Command {
  return command
    .option(
      '--time-limit <seconds>',
      'search until this much time has passed, reading included',
      numberFlag({ min: 0 }),
    )
    .option('--kicks <count>', 'a fixed amount of search', numberFlag({ min: 0, integer: true }))
    .option('--seed <number>', 'vary the search', numberFlag({ integer: true }));
}

/** Adds the flags of InputOptions. --metric and --matrix are for the commands that ask for them. */
export function addInputOptions(
  command: Command,
  { metric = false, matrix = false, moreMetrics = [] as string[] } = {},
): Command {
  command.optionsGroup('Input (detected unless given):');
  command.option(
    '--columns <list>',
    'columns to read, by name or from 1: x,y or lat=3,lon=2; for both in one, latlon=2 or lonlat=2',
    list,
  );
  if (metric) {
    const names = ['euclidean', 'manhattan', 'chebyshev', 'haversine', ...moreMetrics];
    command.option('--metric <name>', `${names.join(', ')}, or a number p for L_p`, (text) =>
      parseMetric(text, names),
    );
  }
  if (matrix) {
    const option = new Option('--matrix', 'the file is a square matrix of costs');
    command.addOption(option.conflicts(['columns', 'metric']));
    command.option(
      '--cost <name>',
      'of several costs: time (default), distance, or a column or key',
    );
  }
  return command
    .option('--separator <name>', [...SEPARATORS.keys()].join(', '), parseSeparator)
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma']))
    .option('--encoding <name>', 'such as utf-8, windows-1250 or shift_jis')
    .option('--header', 'the first row names the columns')
    .option('--no-header', 'the first row is data')
    .option('--sheet <name>', "a workbook's sheet, by name or from 1")
    .option('--skip-invalid', 'go on without the rows that cannot be read, and list them');
}

/** A parser for a flag whose value is a finite number. */
export function numberFlag({
  min = -Infinity,
  above = -Infinity,
  integer = false,
}): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (!(integer ? Number.isSafeInteger(value) : Number.isFinite(value))) {
      throw new InvalidArgumentError(`It must be a ${integer ? 'whole ' : ''}number.`);
    }
    if (value < min) throw new InvalidArgumentError(`It must be at least ${min}.`);
    if (value <= above) throw new InvalidArgumentError(`It must be above ${above}.`);
    return value;
  };
}

function list(text: string): string[] {
  const names = text.split(',').map((name) => name.trim());
  if (names.includes('')) throw new InvalidArgumentError('A column name is empty.');
  return names;
}

function parseMetric(text: string, names: string[]): string | { p: number } {
  if (names.includes(text)) return text;
  if (Number(text) >= 1) return { p: Number(text) };
  throw new InvalidArgumentError(`Use ${names.join(', ')} or a number ≥ 1.`);
}

function parseSeparator(text: string): string {
  const separator = SEPARATORS.get(text) ?? [...SEPARATORS.values()].find((each) => each === text);
  if (separator !== undefined) return separator;
  throw new InvalidArgumentError(`Use ${[...SEPARATORS.keys()].join(', ')}.`);
}
