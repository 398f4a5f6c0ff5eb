import { needsMap, type Host, type InputFile, type Job, type Products } from '../job';
import { InputError, UsageError } from '../messages';
import { labelKey } from '../read/matrix/matrix';
import { readTable } from '../read/points/points';
import { readNetwork, requireCoordinates, type NetworkFiles } from '../read/roads/network';
import type { Table } from '../read/table';
import { matchLists } from './lists/match-lists';
import { nameInTitle } from './lists/rank-grid';
import { matchByAttributes, matchByDistance, matchByRoad, matchWithin } from './modes';
import { MATCH_FORMATS, matchProducts } from './products';
import type { MatchOptions } from './sides';

export type { MatchOptions };

interface Files extends Partial<NetworkFiles> {
  left: InputFile;
  right?: InputFile;
}

/** The stable matching of two files, or the greedy pairing of the rows of one. */
export const matchJob: Job<Files, MatchOptions> = { formats: MATCH_FORMATS, run };

async function run(files: Files, options: MatchOptions, host: Host): Promise<Products> {
  const byAttributes = options.by === 'attributes';
  if (options.by && options.by !== 'distance' && options.outputs?.includes('.geojson')) {
    throw new UsageError(`${options.by} are not places, so they cannot be written as GeoJSON`);
  }
  if (options.by === 'lists')
    return matchLists(files.right ? [files.left, files.right] : [files.left], options, host);
  const left = await readTable(files.left, options, host);
  if (!files.right) return matchProducts(matchWithin(left, options, host));
  const right = await readTable(files.right, options, host);
  if (!files.network) {
    const match = byAttributes ? matchByAttributes : matchByDistance;
    return matchProducts(withListsAdvice(left, right, () => match(left, right, options, host)));
  }
  const network = await readNetwork({ ...files, network: files.network }, options, host);
  if (needsMap(options))
    requireCoordinates(network, 'to draw the matching by, or to write it as GeoJSON');
  return matchProducts(matchByRoad(left, right, network, options, host));
}

/** Where a refused file has columns that are titled with the other file's names, tells how to read it. */
function withListsAdvice<T>(left: Table, right: Table, match: () => T): T {
  try {
    return match();
  } catch (error) {
    const names = new Set(right.sample.flatMap(({ cells }) => cells.map(labelKey)));
    const titled = left.columns.filter(
      (title) => /\p{L}/u.test(title) && names.has(labelKey(nameInTitle(title))),
    );
    if (!(error instanceof InputError) || titled.length < 2) throw error;
    throw new InputError(
      `${error.message}\nIf the cells of ${left.name} are ranks, set --by lists`,
    );
  }
}
