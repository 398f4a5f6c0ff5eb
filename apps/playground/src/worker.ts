// Runs the jobs, so that the page stays free to answer the user.
import { planFleetAsync } from '@nnchain/fleet/parallel';
import { JOBS, serve, type Order, type Report } from '@nnchain/jobs';
import { solveTspAsync } from '@nnchain/tsp/parallel';

let stopper = new AbortController();

const send = (report: Report): void => postMessage(report);

/** These searches run in further workers, which leaves this one free to hear that they are to stop. */
function stoppable(): { signal: AbortSignal; onProgress: (done: number, total: number) => void } {
  stopper = new AbortController();
  send({ type: 'step', label: 'Searching', keepsBest: true });
  return {
    signal: stopper.signal,
    onProgress: (done, total) => send({ type: 'progress', done, total }),
  };
}

const obey = serve(JOBS, send, {
  solveTour: (problem, options) => solveTspAsync(problem, { ...options, ...stoppable() }),
  planFleet: (problem, effort) => planFleetAsync(problem, { ...effort, ...stoppable() }),
});

addEventListener('message', ({ data }: MessageEvent<Order | 'stop'>) => {
  if (data === 'stop') stopper.abort();
  else obey(data);
});
