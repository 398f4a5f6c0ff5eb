#!/usr/bin/env node
import { isJobThread, serveJobs } from './job-thread';
import { complain } from './terminal';
import { runProgram } from './program';
import { describeFault } from './system-fault';

// A reader that has seen enough, such as `head`, is no fault, and must not stop files being written.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    if (stream === process.stdout)
      complain(`cannot write standard output: ${describeFault(error)}`);
    process.exit(1);
  });
}

if (isJobThread()) serveJobs();
else process.exitCode = await runProgram(process.argv.slice(2));
