import type { Instance } from './instance';

export interface Cover {
  /** For each server, the distance to the farthest of its clients; 0 if it has none. */
  radii: Float64Array;
  /** For each client, a server whose disk holds it. */
  assignment: Int32Array;
}

export function emptyCover(clients: number, servers: number): Cover {
  return { radii: new Float64Array(servers), assignment: new Int32Array(clients) };
}

/** The least disks that hold the clients assigned to them. */
export function coverOf(instance: Instance, assignment: Int32Array): Cover {
  const radii = new Float64Array(instance.servers.count);
  assignment.forEach(
    (server, client) =>
      (radii[server] = Math.max(radii[server], instance.safeDistance(client, server))),
  );
  return { radii, assignment };
}

export function totalCost(instance: Instance, radii: Float64Array): number {
  let cost = 0;
  for (let server = 0; server < radii.length; server++) cost += instance.costOf(radii[server]);
  return cost;
}

/** On a line: gives the sorted clients from `first` to `last` to a server, whose disk grows to hold them. */
export function serveRun(
  cover: Cover,
  clients: Float64Array,
  first: number,
  last: number,
  server: number,
  at: number,
): void {
  const { assignment, radii } = cover;
  for (let client = first; client <= last; client++) assignment[client] = server;
  radii[server] = larger(radii[server], reach(clients[first], clients[last], at));
}

/** The radius with which a server at `at` covers the stretch from `low` to `high`. */
export function reach(low: number, high: number, at: number): number {
  return larger(at - low, high - at);
}

/** Math.max for finite numbers, without its branch, which here would be a coin toss. */
function larger(a: number, b: number): number {
  const isB = +(a < b);
  return a * (1 - isB) + b * isB;
}
