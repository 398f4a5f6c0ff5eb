import { parseVrplib } from '@nnchain/fleet';
import { readPoints } from '@nnchain/spatial-index/toolkit';
import type { ReadHost } from '../../define/job';
import type { InputFile } from '../../host';
import { counted, inFile, UsageError } from '../../messages';
import { named } from '../../names';
import { accountOf } from '../../read/account';
import { isObject, looksLikeJson, readJson } from '../../read/json/json';
import { readSource } from '../../read/open';
import { tableOf } from '../../read/points/points';
import { headOf, textOf, type Source } from '../../read/source';
import type { Day } from './day';
import { SHEET_OPTIONS, type FleetOptions } from './options';
import { readRequest } from './read-request';
import { readSheets, type SheetFiles } from './sheets/read-sheets';

const VRPLIB_HEADER = /^[ \t]*(DIMENSION[ \t]*:?[ \t]*\d+|NODE_COORD_SECTION)[ \t]*$/im;

/** A VRPLIB file, a VROOM request, or a spreadsheet of stops with the files that go with it. */
export async function readDay(
  files: SheetFiles & { file: InputFile },
  options: FleetOptions,
  host: ReadHost,
): Promise<Day> {
  const source = await readSource(files.file, options, host);
  function refuseOptions(kind: string, ...more: string[]): void {
    const given: Record<string, unknown> = { ...options, ...files };
    const key = [...Object.keys(SHEET_OPTIONS), ...more].find((each) => given[each] !== undefined);
    if (key)
      throw new UsageError(`${source.name} is ${kind}, which ${named(key)} does not apply to`);
  }
  if (VRPLIB_HEADER.test(headOf(source))) {
    refuseOptions('a VRPLIB file', 'network');
    return readVrplib(source);
  }
  const json = looksLikeJson(source) ? readJson(source).value : undefined;
  if (isObject(json) && ('vehicles' in json || 'jobs' in json || 'shipments' in json)) {
    refuseOptions('a VROOM request');
    return readRequest(source.name, json, files.network, options, host);
  }
  return readSheets(tableOf(source, options), files, options, host);
}

function readVrplib(source: Source): Day {
  const { name } = source;
  const problem = inFile(name, () => parseVrplib(textOf(source)));
  const { stops, vehicles, locations, rounding = 'none' } = problem;
  const lengths = {
    none: 'as they are',
    nearest: 'rounded to whole numbers',
    up: 'rounded up',
    tenths: 'cut to one decimal',
  };
  return {
    name,
    problem,
    labels: { stop: stops.map(({ at }) => ({ name: String(at) })), pickup: [], delivery: [] },
    vehicleNames: vehicles.map((_, at) => (vehicles.length > 1 ? `Vehicle ${at + 1}` : 'Route')),
    loadUnits: [],
    hasClock: false,
    hasDistances: true,
    map: locations && { points: readPoints(locations, {}), isLonLat: false },
    accounts: [
      accountOf(
        { name, format: 'VRPLIB' },
        `${counted(stops.length, 'stop')}, with distances ${lengths[rounding]}`,
      ),
    ],
  };
}
