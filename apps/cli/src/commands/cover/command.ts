import { serverCover, type CoverMethod } from '@nnchain/server-cover';
import { Command, Option } from 'commander';
import { labelsOf, pointsOf, readTable, type PointFile } from '../../input/points';
import { inSpaceOf } from '../../input/same-space';
import { counted, formatLength } from '../../messages';
import {
  addInputOptions,
  addOutputOptions,
  numberFlag,
  type InputOptions,
  type OutputOptions,
} from '../../options';
import { csvOfTable } from '../../output/csv';
import { Outputs } from '../../output/outputs';
import { withProgress } from '../../output/progress';
import { drawCover } from './picture';

interface CoverOptions extends InputOptions, OutputOptions {
  alpha: number;
  method?: CoverMethod;
  rows: 'servers' | 'clients';
}

const FORMATS = ['.csv', '.json'] as const;

export function coverCommand(): Command {
  const method = new Option('--method <name>', 'default: the best that is quick at this size');
  const rows = new Option(
    '--rows <side>',
    'the CSV has the servers with their radii, or the clients with their servers',
  );
  const command = new Command('cover')
    .description('give each server a radius, so that every client is covered at a low cost')
    .argument(
      '<clients>',
      'CSV, JSON or GeoJSON, with one coordinate or more; - for standard input',
    )
    .argument('<servers>', 'the same')
    .option('--alpha <power>', 'a disk costs its radius to this power', numberFlag({ above: 0 }), 1)
    .addOption(method.choices(['exact', 'chain', 'greedy', 'refined']))
    .addOption(rows.choices(['servers', 'clients']).default('servers'))
    .addHelpText(
      'after',
      '\nExample:\n  nnchain cover examples/farms.csv examples/masts.csv --alpha 2 --out radii.csv --svg cover.svg',
    )
    .action(run);
  return addInputOptions(addOutputOptions(command, FORMATS), { metric: true });
}

function run(clientPath: string, serverPath: string, options: CoverOptions): void {
  const outputs = new Outputs(options, FORMATS, [clientPath, serverPath]);
  const read = (path: string): PointFile => pointsOf(readTable(path, options), options);
  const clients = read(clientPath);
  const servers = inSpaceOf(clients, read(serverPath), options);
  const { alpha, method } = options;
  const { metric, isLonLat } = clients;
  const result = withProgress('Covering', (onProgress) =>
    serverCover(clients.points, servers.points, { alpha, method, metric, onProgress }),
  );
  const { radii, assignment } = result;
  const served = new Int32Array(radii.length);
  for (const server of assignment) served[server]++;
  const used = served.filter((count) => count > 0).length;
  const cost =
    formatLength(result.cost, isLonLat && alpha === 1) +
    (isLonLat && alpha !== 1 ? ` m^${alpha}` : '');
  const summary =
    `${counted(assignment.length, 'client')} covered by ${used} of ${counted(radii.length, 'server')} ` +
    `(${result.method}, alpha ${alpha}): cost ${cost}, largest radius ${formatLength(
      radii.reduce((a, b) => Math.max(a, b)),
      isLonLat,
    )}`;
  outputs.deliver({
    result,
    summary,
    files: {
      '.csv'() {
        if (options.rows === 'servers')
          return csvOfTable(servers.table, {
            radius: (row) => radii[row],
            clients: (row) => served[row],
          });
        const ids = labelsOf(servers.table, { preferId: true });
        return csvOfTable(clients.table, {
          server: (row) => ids?.[assignment[row]] ?? assignment[row] + 1,
        });
      },
    },
    picture: () => drawCover(summary, clients, servers, radii),
  });
}
