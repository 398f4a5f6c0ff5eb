import { unpacked } from '../../read/open';
import { readTable } from '../../read/points/points';
import { looksLikeOsm, readNetwork } from '../../read/roads/network';
import { rememberStreets } from '../route/network';
import { readLists } from './lists/read-lists';
import { listsMatcher } from './lists/match-lists';
import { pointsMatcher } from './match-points';
import type { Mode } from './mode';
import { byAttributes, byDistance, byRoad, withinOneFile } from './problems';
import { readTables, withListsAdvice } from './read-points';
import { byStreets } from './streets';

/** The first mode that is for the files and options reads them. */
export const MODES: Record<string, Mode> = {
  async lists(files, options, host) {
    if (options.by !== 'lists') return undefined;
    return listsMatcher(await readLists(files, options, host));
  },
  async oneFile({ left, right }, options, host) {
    if (right) return undefined;
    return pointsMatcher(withinOneFile(await readTable(left, options, host), options));
  },
  async streets({ left, right, network, coordinates }, given, host) {
    if (!right || !network) return undefined;
    if (!given.profile && !looksLikeOsm(await unpacked(network))) return undefined;
    const options = { ...given, profile: given.profile ?? 'foot' };
    const tables = await readTables(left, right, options, host);
    const streets = await rememberStreets({ network, coordinates }, options, host);
    return pointsMatcher(byStreets(...tables, streets, options));
  },
  async graph({ left, right, network, coordinates }, options, host) {
    if (!right || !network) return undefined;
    const tables = await readTables(left, right, options, host);
    const graph = await readNetwork({ network, coordinates }, options, host);
    return pointsMatcher(byRoad(...tables, graph, options));
  },
  async space({ left, right }, options, host) {
    if (!right) return undefined;
    const tables = await readTables(left, right, options, host);
    const problemOf = options.by === 'attributes' ? byAttributes : byDistance;
    return pointsMatcher(withListsAdvice(...tables, () => problemOf(...tables, options)));
  },
};
