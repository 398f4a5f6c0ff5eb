import { readFileSync } from 'node:fs';
import type { Figures, Stopwatch } from './suite';

/** Work is repeated up to this many times, while it has taken less than REPEAT_SECONDS in all. */
const MAX_RUNS = 3;
const REPEAT_SECONDS = 2;

export function median(values: number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function secondsOf(work: () => unknown): number {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

function peakBytes(): number {
  // On Linux, maxRSS starts from the parent's peak.
  if (process.platform !== 'linux') return 1024 * process.resourceUsage().maxRSS;
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
}

/** Of all the process's threads, those that compile and collect garbage too. */
export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Memory is the process's peak during the first run, less what it held just before. */
export class ProcessStopwatch implements Stopwatch {
  figures: Figures = {};

  constructor(readonly y: number) {}

  time<T>(work: () => T, { once = false } = {}): T {
    globalThis.gc?.();
    const before = process.memoryUsage.rss();
    let result!: T;
    const cpuBefore = cpuSeconds();
    const runs = [secondsOf(() => (result = work()))];
    const firstSeconds = cpuSeconds() - cpuBefore;
    const megabytes = Math.max(0, peakBytes() - before) / 1e6;
    while (!once && runs.length < MAX_RUNS && runs.reduce((a, b) => a + b) < REPEAT_SECONDS) {
      globalThis.gc?.();
      runs.push(secondsOf(work));
    }
    const seconds = median(runs);
    this.figures = {
      seconds,
      y: seconds / this.y,
      firstSeconds,
      firstY: firstSeconds / this.y,
      megabytes,
    };
    // Work that ran in another process has left no CPU time or memory to count here.
    if (firstSeconds < runs[0] / 50) this.figures = { seconds, y: seconds / this.y };
    return result;
  }
}
