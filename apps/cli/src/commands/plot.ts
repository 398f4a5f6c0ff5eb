import { plotJob, type PlotOptions } from '@nnchain/jobs';
import { Command, InvalidArgumentError } from 'commander';
import { addOutputOptions, addSearchOptions, numberFlag, type OutputOptions } from '../options';
import { runJob } from '../run-job';

export function plotCommand(): Command {
  const command = new Command('plot')
    .description("order a drawing's strokes, so that a plotter's pen travels little while it is up")
    .argument('<drawing>', 'SVG, or GeoJSON lines; - for standard input')
    .option('--no-reverse', 'draw each open stroke from its own start')
    .option('--no-rotate', 'enter each loop at its own start')
    .option(
      '--home <x,y>',
      'where the pen starts and ends, in mm from the top left of the page',
      parseHome,
    )
    .option(
      '--merge <mm>',
      'join strokes that end and begin this close together',
      numberFlag({ min: 0 }),
    );
  addSearchOptions(command)
    .option('--encoding <name>', 'such as utf-8, windows-1250 or shift_jis')
    .option('--skip-invalid', 'go on without plotting the shapes that cannot be read')
    .addHelpText(
      'after',
      '\nExample:\n  nnchain plot examples/garden.svg --out ordered.svg --svg moves.svg',
    )
    .action((file: string, options: PlotOptions & OutputOptions) =>
      runJob(plotJob, { file }, options),
    );
  return addOutputOptions(command, plotJob.formats);
}

function parseHome(text: string): number[] {
  const parts = text.split(',');
  if (parts.length !== 2) throw new InvalidArgumentError('It must be two numbers, such as 0,0.');
  return parts.map(numberFlag({}));
}
