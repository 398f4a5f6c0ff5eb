import { isUsersFault, JOBS, UsageError } from '@nnchain/jobs';
import { Command, CommanderError } from 'commander';
import { version } from '../package.json';
import { commandOf } from './command';
import { complain } from './terminal';

/** Runs the command line, and returns its exit code: 0, 1 for bad input, or 2 for bad usage. */
export async function runProgram(args: string[]): Promise<number> {
  const program = new Command('nnchain')
    .description('Tours, motorcycle graphs, matchings, covers and clusterings of large point sets.')
    .version(version)
    .exitOverride();
  for (const job of JOBS) program.addCommand(commandOf(job).exitOverride());
  try {
    await program.parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (!isUsersFault(error)) throw error;
    for (const line of error.message.split('\n')) complain(line);
    return error instanceof UsageError ? 2 : 1;
  }
}
