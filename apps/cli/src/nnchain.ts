#!/usr/bin/env node
import { parentPort, workerData } from 'node:worker_threads';
import { serveSolve, type WorkerTask } from './commands/tsp/solve-thread';
import { runProgram } from './program';

// A reader that has seen enough, such as `head`, is no fault.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
    process.exit();
  });
}

if (parentPort) serveSolve(workerData as WorkerTask, parentPort);
else process.exitCode = await runProgram(process.argv.slice(2));
