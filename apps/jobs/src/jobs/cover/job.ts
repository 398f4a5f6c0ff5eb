import { serverCover } from '@nnchain/server-cover';
import { defineJob } from '../../define/job';
import { aboutPoints, libraryCall } from '../../define/library-call';
import { choice, number } from '../../define/option';
import { COLUMNS, metric, PLACE_FORMATS, TABLE } from '../../define/shared-options';
import { withProgress } from '../../host';
import { chooseNames } from '../../read/name-column';
import { pointsOf, readTable } from '../../read/points/points';
import { inSpaceOf } from '../../read/points/same-space';
import { scene } from './picture';
import { result, summary, table, type Solved } from './products';

export const cover = defineJob({
  name: 'cover',
  title: 'Cover',
  about: 'give each server a radius, so that every client is covered at a low cost',
  files: {
    clients: {
      label: 'Clients',
      help: `${PLACE_FORMATS}, with one coordinate or more`,
      kinds: ['table'],
    },
    servers: { label: 'Servers', help: 'the same', kinds: ['table'] },
  },
  options: {
    alpha: number({
      label: 'Cost: radius to the power',
      help: 'a disk costs its radius to this power',
      value: 'power',
      above: 0,
      default: 1,
    }),
    method: choice({
      label: 'Method',
      help: 'default: the best that is quick at this size',
      choices: ['exact', 'chain', 'greedy', 'refined'],
    }),
    rows: choice({
      label: 'The table lists',
      help: 'the CSV has the servers with their radii, or the clients with their servers',
      value: 'side',
      choices: ['servers', 'clients'],
      default: 'servers',
    }),
    ...COLUMNS,
    metric: metric(),
    ...TABLE,
  },
  examples: [
    {
      title: 'Masts that cover farms',
      given: { clients: 'farms.csv', servers: 'masts.csv', alpha: '2' },
      out: 'radii.csv',
      svg: 'cover.svg',
    },
  ],

  async read(files, options, host) {
    const tables = [
      await readTable(files.clients, options, host),
      await readTable(files.servers, options, host),
    ];
    chooseNames(tables, options);
    const [clients, servers] = tables.map((table) => pointsOf(table, options));
    return { clients, servers: inSpaceOf(clients, servers, options) };
  },

  solve({ clients, servers }, { alpha, method, rows }, host): Solved {
    const { metric } = clients;
    const cover = withProgress(host, 'Covering', (onProgress) =>
      serverCover(clients.points, servers.points, { alpha, method, metric, onProgress }),
    );
    return { clients, servers, cover, alpha, rows };
  },

  call({ clients: { metric, isLonLat } }, { alpha, method }) {
    const about = aboutPoints(isLonLat);
    return libraryCall(
      'server-cover',
      'serverCover',
      { clients: about, servers: about },
      { alpha, method, metric },
    );
  },
  summary,
  result,
  table,
  scene,
  outputs: { '.csv': {}, '.json': {} },
});
