// Runs the jobs, so that the page stays free to answer the user.
import { JOBS, serve, type Order } from '@nnchain/jobs';

declare function importScripts(url: string): void;

const MILLISECONDS_BETWEEN_CHECKS = 150;

function isRevoked(url: string): boolean {
  try {
    importScripts(url);
    return false;
  } catch {
    return true;
  }
}

/**
 * A busy worker hears no message, and a page that is opened from disk may not share memory. So each run
 * has the URL of an empty script, and the page stops the run by revoking that URL.
 */
const signal = {
  url: undefined as string | undefined,
  checkedAt: 0,
  isStopped: false,
  get aborted(): boolean {
    if (!this.url || this.isStopped || Date.now() - this.checkedAt < MILLISECONDS_BETWEEN_CHECKS)
      return this.isStopped;
    this.isStopped = isRevoked(this.url);
    this.checkedAt = Date.now();
    return this.isStopped;
  },
};

const obey = serve(JOBS, (report) => postMessage(report), { signal });

addEventListener('message', ({ data }: MessageEvent<Order | string>) => {
  if (typeof data !== 'string') obey(data);
  // Where the script cannot be loaded at all, the run must not count as stopped.
  else
    Object.assign(signal, {
      url: isRevoked(data) ? undefined : data,
      checkedAt: Date.now(),
      isStopped: false,
    });
});
