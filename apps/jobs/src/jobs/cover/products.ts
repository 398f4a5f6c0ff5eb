import type { serverCover } from '@nnchain/server-cover';
import { counted, formatLength } from '../../messages';
import { skippedIn } from '../../read/bad-rows';
import { labelsOf, type PointFile } from '../../read/points/points';
import type { AnswerTable } from '../../write/answer-table';

export interface Solved {
  clients: PointFile;
  servers: PointFile;
  cover: ReturnType<typeof serverCover>;
  alpha: number;
  /** Which side the table lists. */
  rows: 'servers' | 'clients';
}

/** How many clients each server has. */
function servedBy({ cover: { radii, assignment } }: Solved): Int32Array {
  const served = new Int32Array(radii.length);
  for (const server of assignment) served[server]++;
  return served;
}

export function titleOf(solved: Solved): string {
  const { clients, cover, alpha } = solved;
  const { isLonLat } = clients;
  const { radii, assignment } = cover;
  const used = servedBy(solved).filter((count) => count > 0).length;
  const cost =
    formatLength(cover.cost, isLonLat && alpha === 1) +
    (isLonLat && alpha !== 1 ? ` m^${alpha}` : '');
  const largest = radii.reduce((a, b) => Math.max(a, b));
  return (
    `${counted(assignment.length, 'client')} covered by ${used} of ${counted(radii.length, 'server')} ` +
    `(${cover.method}, alpha ${alpha}): cost ${cost}, largest radius ${formatLength(largest, isLonLat)}`
  );
}

export function summary(solved: Solved): string {
  const { clients, servers, alpha } = solved;
  const unit = clients.isLonLat ? (alpha === 1 ? 'km' : 'metres') : "the coordinates' unit";
  const power = alpha === 1 ? '' : `, each to the power ${alpha}`;
  const meaning = `The cost is the sum of the radii in ${unit}${power}`;
  return [titleOf(solved), meaning, clients.account, servers.account].join('\n');
}

export const result = ({ clients, servers, cover }: Solved): object => ({
  ...cover,
  skippedClients: skippedIn(clients.table),
  skippedServers: skippedIn(servers.table),
});

export function table(solved: Solved): AnswerTable {
  const { clients, servers, cover } = solved;
  const { radii, assignment } = cover;
  if (solved.rows === 'servers') {
    const served = servedBy(solved);
    return {
      count: radii.length,
      source: servers.table,
      columns: { radius: (row) => radii[row], clients: (row) => served[row] },
    };
  }
  const ids = labelsOf(servers.table, { preferId: true });
  return {
    count: assignment.length,
    source: clients.table,
    columns: { server: (row) => ids?.[assignment[row]] ?? assignment[row] + 1 },
  };
}
