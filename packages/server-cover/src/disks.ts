import { KdTree } from '@nnchain/spatial-index';
import type { Instance } from './instance';

/** Besides the disks whose centres are near, a neighbourhood has this many of the largest. */
const LARGEST = 4;

/** A cover that can change. Each client belongs to one disk, whose radius is that of its farthest. */
export class Disks {
  readonly radii: Float64Array;
  /** Each client's distance from its server. */
  readonly distances: Float64Array;
  /** Steps taken so far, each about as long as measuring one distance. */
  work = 0;
  private readonly members: (number[] | undefined)[];
  private readonly isSorted: Uint8Array;
  /** The centres of the disks that have clients, and those disks' servers and entries. */
  private readonly centres: KdTree;
  private readonly serverOfEntry: number[] = [];
  private readonly entryOf: Int32Array;
  private largest: number[] = [];

  constructor(
    readonly instance: Instance,
    readonly assignment: Int32Array,
  ) {
    const { count } = instance.servers;
    this.radii = new Float64Array(count);
    this.distances = new Float64Array(assignment.length);
    this.members = new Array<number[] | undefined>(count).fill(undefined);
    this.isSorted = new Uint8Array(count);
    this.centres = new KdTree([], { metric: instance.metric });
    this.entryOf = new Int32Array(count);
    assignment.forEach((server, client) => this.give(client, server));
  }

  /** A disk's clients, nearest first. */
  clientsOf(server: number): readonly number[] {
    const clients = this.members[server] ?? [];
    if (this.isSorted[server] === 0) {
      const { distances } = this;
      clients.sort((a, b) => distances[a] - distances[b]);
      this.isSorted[server] = 1;
      this.work += 8 * clients.length;
    }
    return clients;
  }

  /** Moves the farthest client of a disk to another. */
  passFarthest(from: number, to: number): void {
    this.clientsOf(from);
    const clients = this.members[from] ?? [];
    this.give(clients.pop() ?? 0, to);
    this.radii[from] = clients.length > 0 ? this.distances[clients[clients.length - 1]] : 0;
    if (clients.length > 0) return;
    this.members[from] = undefined;
    this.centres.remove(this.entryOf[from]);
  }

  /** Other disks that have clients: the `count` with the nearest centres, and the largest. */
  around(server: number, count: number): number[] {
    const entries = this.centres.kNearest(this.instance.serverPoint(server), count + 1);
    const found = Array.from(entries, (entry) => this.serverOfEntry[entry]);
    for (const other of this.largest) if (!found.includes(other)) found.push(other);
    this.work += 100 + 20 * found.length;
    return found.filter((other) => other !== server && this.radii[other] > 0);
  }

  findLargest(): void {
    const { radii } = this;
    this.largest = [...radii.keys()]
      .filter((server) => radii[server] > 0)
      .sort((a, b) => radii[b] - radii[a])
      .slice(0, LARGEST);
  }

  private give(client: number, server: number): void {
    let clients = this.members[server];
    if (!clients) {
      clients = this.members[server] = [];
      this.entryOf[server] = this.centres.insert(this.instance.serverPoint(server));
      this.serverOfEntry.push(server);
    }
    clients.push(client);
    this.isSorted[server] = 0;
    this.assignment[client] = server;
    this.distances[client] = this.instance.distance(client, server);
    this.radii[server] = Math.max(this.radii[server], this.distances[client]);
    this.work += 4;
  }
}
