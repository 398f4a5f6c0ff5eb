import { emptyCover, reach, serveRun, type Cover } from './cover';

/** Clusters on a line, read from the left as they are needed. Only the last two ever merge. */
export class LineClusters {
  readonly cover: Cover;
  /** The position of the last cluster that has been read. */
  last = -1;
  /** Per cluster, the low and the high end of its interval. */
  private readonly bounds: Float64Array;
  /**
   * Per cluster, the servers whose disks reach those ends. A cluster of uncovered clients has the
   * complements of its first and last client instead.
   */
  private readonly owners: Int32Array;
  private nextClient = 0;
  private nextServer = 0;
  /** Where the next client, the next server and the first of those two are; Infinity once there are no more. */
  private readonly ahead = new Float64Array(3);

  constructor(
    private readonly clients: Float64Array,
    private readonly servers: Float64Array,
  ) {
    this.cover = emptyCover(clients.length, servers.length);
    // Room for the worst case. The pages of a short chain are all that is ever touched.
    this.bounds = new Float64Array(2 * (clients.length + servers.length));
    this.owners = new Int32Array(this.bounds.length);
    this.ahead.set([clients[0], servers[0]]);
  }

  /** Whether the last cluster is at least as near to the one before it as to the next that is unread. */
  leansLeft(): boolean {
    const { bounds, ahead } = this;
    const at = this.last << 1;
    return at > 0 && bounds[at] - bounds[at - 1] <= ahead[2] - bounds[at | 1];
  }

  touchesLeft(): boolean {
    return this.last > 0 && this.bounds[2 * this.last] <= this.bounds[2 * this.last - 1];
  }

  touchesRight(): boolean {
    return this.ahead[2] <= this.bounds[2 * this.last + 1];
  }

  hasUnread(): boolean {
    return this.ahead[2] < Infinity;
  }

  /** Which side is next cannot be predicted, so this selects by arithmetic. */
  readNext(): void {
    const { clients, servers, ahead } = this;
    const isServer = +(ahead[1] <= ahead[0]);
    const at = 2 * ++this.last;
    this.bounds[at] = this.bounds[at + 1] = ahead[isServer];
    this.owners[at] = this.owners[at + 1] =
      (this.nextServer & (0 - isServer)) | (~this.nextClient & (isServer - 1));
    this.nextServer += isServer;
    this.nextClient += 1 - isServer;
    ahead[0] = this.nextClient < clients.length ? clients[this.nextClient] : Infinity;
    ahead[1] = this.nextServer < servers.length ? servers[this.nextServer] : Infinity;
    ahead[2] = ahead[+(ahead[1] <= ahead[0])];
  }

  /** Returns whether that took a disk, which may have grown. */
  mergeLastTwo(): boolean {
    const { bounds, owners } = this;
    const left = 2 * --this.last;
    const right = left + 2;
    const isMixed = (owners[left] ^ owners[right]) < 0;
    if (isMixed) {
      const clients = left + 2 * +(owners[right] < 0);
      this.serve(clients, left + right - clients);
    }
    // The two are of one kind now. Ties go outward, which keeps a run of clients whole.
    const low = left + 2 * +(bounds[right] < bounds[left]);
    const high = right + 1 - 2 * +(bounds[left + 1] > bounds[right + 1]);
    bounds[left] = bounds[low];
    owners[left] = owners[low];
    bounds[left + 1] = bounds[high];
    owners[left + 1] = owners[high];
    return isMixed;
  }

  /** Covers a cluster of clients from the end of a server cluster that has less to grow, and puts that disk in its place. */
  private serve(clients: number, servers: number): void {
    const { bounds, owners, cover, servers: places } = this;
    const a = owners[servers];
    const b = owners[servers + 1];
    const growthA = reach(bounds[clients], bounds[clients + 1], places[a]) - cover.radii[a];
    const growthB = reach(bounds[clients], bounds[clients + 1], places[b]) - cover.radii[b];
    const server = owners[servers + +(growthB < growthA)];
    serveRun(cover, this.clients, ~owners[clients], ~owners[clients + 1], server, places[server]);
    owners[clients] = owners[clients + 1] = server;
    bounds[clients] = places[server] - cover.radii[server];
    bounds[clients + 1] = places[server] + cover.radii[server];
  }
}
