// Makes a command from a job's declaration.
import {
  AS_FLAGS,
  BadValue,
  commandLine,
  flagOf,
  parseOptions,
  spell,
  type Job,
  type Option as Declared,
} from '@nnchain/jobs';
import { Command, InvalidArgumentError, Option } from 'commander';
import type { OutputOptions } from './outputs';
import { runCommand } from './run-command';

const HELP_WIDTH = 80;

export function commandOf(job: Job): Command {
  const command = new Command(job.name).description(job.about);
  const roles = Object.entries(job.files);
  for (const [key, { value = key, help, isOptional }] of roles) {
    const stdin = key === roles[0][0] ? '; - for standard input' : '';
    command.argument(isOptional ? `[${value}]` : `<${value}>`, spell(help, AS_FLAGS) + stdin);
  }
  const addGroup = (group: Declared['group']): void => {
    for (const [key, option] of Object.entries(job.options))
      if (option.group === group) for (const flag of flagsOf(key, option)) command.addOption(flag);
  };
  addGroup(undefined);
  command.optionsGroup('Network:');
  addGroup('Network');
  command
    .optionsGroup('Output:')
    .option('--json', "print the library's result as JSON, with indices from 0")
    .option('--out <file>', `write the result as ${Object.keys(job.outputs).join(', ')}`)
    .option('--svg <file>', 'draw the result; - for standard output')
    .optionsGroup('Input (detected unless given):');
  addGroup('Input');

  return command
    .addHelpText('after', () => endOfHelp(job, command))
    .action(() => {
      const paths: Record<string, string> = {};
      const options: Record<string, unknown> = {};
      roles.slice(0, command.args.length).forEach(([key], at) => (paths[key] = command.args[at]));
      for (const [key, { type, orNumber }] of Object.entries(job.options)) {
        if (command.getOptionValueSource(key) !== 'cli') continue;
        const value = command.getOptionValue(key) as string;
        if (orNumber && /^-?[\d.]+$/.test(value))
          Object.assign(options, parseOptions(job, { [orNumber]: value }));
        else (type === 'file' ? paths : options)[key] = value;
      }
      return runCommand(job, paths, options, command.opts<OutputOptions>());
    });
}

function flagsOf(key: string, declared: Declared): Option[] {
  const { type, value = 'value', choices = [], default: usual } = declared;
  const help = spell(declared.help, AS_FLAGS);
  if (type === 'either')
    return [new Option(flagOf(key), help), new Option(flagOf(key, true), choices[1])];
  if (type === 'switch' && !declared.takesValue)
    return [new Option(flagOf(key, usual === true), help)];
  const option = new Option(
    `${flagOf(key)} ${type === 'switch' ? `[${value}]` : `<${value}>`}`,
    help,
  );
  if (usual !== undefined) option.default(usual);
  if (type === 'file') return [option];
  if (type === 'choice') return [option.choices(choices)];
  return [
    option.argParser((text) => {
      try {
        return declared.parse(text);
      } catch (error) {
        throw error instanceof BadValue ? new InvalidArgumentError(error.message) : error;
      }
    }),
  ];
}

function endOfHelp(job: Job, command: Command): string {
  const notes = job.notes && command.createHelp().boxWrap(spell(job.notes, AS_FLAGS), HELP_WIDTH);
  const examples = job.examples.map((example) => `  ${commandLine(job, example, 'examples/')}`);
  const heading = examples.length > 1 ? 'Examples:' : 'Example:';
  return [notes ? ['', notes] : [], '', heading, examples].flat().join('\n');
}
