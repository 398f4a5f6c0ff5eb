import type { ProgressCallback } from '@nnchain/nnc-core';
import { emptyCover, reach, serveRun, type Cover } from './cover';
import type { Instance } from './instance';

export const MAX_EXACT_CLIENTS = 100_000;

/** Ranges of starts that are at most this long are tried one by one. */
const SCAN_LENGTH = 16;

/**
 * The optimum for sorted clients and servers on a line. Some optimum serves runs of consecutive
 * clients, each from the server nearest to its middle, so the best cover of the first clients
 * is the best cover of fewer, and one run.
 */
export function exactCover(
  instance: Instance,
  clients: Float64Array,
  servers: Float64Array,
  onProgress?: ProgressCallback,
): Cover {
  const runs = new Runs(instance, clients, servers);
  for (let last = 0; last < clients.length; last++) {
    if (last % 256 === 0) onProgress?.(last, clients.length);
    runs.coverUpTo(last);
  }
  const cover = emptyCover(clients.length, servers.length);
  for (let last = clients.length - 1; last >= 0; last = runs.starts[last] - 1) {
    const server = runs.serverOf(runs.starts[last], last, 0, servers.length - 1);
    serveRun(cover, clients, runs.starts[last], last, server, servers[server]);
  }
  onProgress?.(clients.length, clients.length);
  return cover;
}

class Runs {
  /** Where the run that ends at each client starts, in the best cover up to that client. */
  readonly starts: Int32Array;
  /** The least cost of covering the first i clients. It never falls as i rises. */
  private readonly costs: Float64Array;

  constructor(
    private readonly instance: Instance,
    private readonly clients: Float64Array,
    private readonly servers: Float64Array,
  ) {
    this.starts = new Int32Array(clients.length);
    this.costs = new Float64Array(clients.length + 1).fill(Infinity, 1);
  }

  coverUpTo(last: number): void {
    const highest = this.servers.length - 1;
    // The last run's start is often the best again, and a good first bound prunes the most.
    const guess = last > 0 ? this.starts[last - 1] : 0;
    this.tryStarts(guess, guess, last, 0, highest);
    this.tryStarts(0, last, last, 0, highest);
  }

  /** The best server for a run, of those from `low` to `high`. */
  serverOf(first: number, last: number, low: number, high: number): number {
    const { clients, servers } = this;
    const from = clients[first];
    const to = clients[last];
    // The first server at or past the middle, or the one before it.
    let past = low;
    for (let span = high - low + 1; span > 1; span -= span >> 1) {
      const at = servers[past + (span >> 1) - 1];
      past += (span >> 1) * +(at - from < to - at);
    }
    return past > low && to - servers[past - 1] <= reach(from, to, servers[past]) ? past - 1 : past;
  }

  /** Tries the starts from `from` to `to`, whose servers are among those from `low` to `high`. */
  private tryStarts(from: number, to: number, last: number, low: number, high: number): void {
    const { costs } = this;
    const shortestServer = this.serverOf(to, last, low, high);
    if (costs[from] + this.costOf(to, last, shortestServer) >= costs[last + 1]) return;
    if (to - from >= SCAN_LENGTH) {
      const middle = (from + to) >> 1;
      const middleServer = this.serverOf(middle, last, low, shortestServer);
      this.tryStarts(middle + 1, to, last, middleServer, shortestServer);
      this.tryStarts(from, middle, last, low, middleServer);
      return;
    }
    for (let first = from, server = low; first <= to; first++) {
      server = this.serverOf(first, last, server, shortestServer);
      const cost = costs[first] + this.costOf(first, last, server);
      if (cost >= costs[last + 1]) continue;
      costs[last + 1] = cost;
      this.starts[last] = first;
    }
  }

  private costOf(first: number, last: number, server: number): number {
    return this.instance.costOf(
      reach(this.clients[first], this.clients[last], this.servers[server]),
    );
  }
}
