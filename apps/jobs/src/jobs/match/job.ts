import { defineJob } from '../../define/job';
import { choice, file, number, parsed, text } from '../../define/option';
import { conflicts, needs, refused } from '../../define/rules';
import {
  COLUMNS,
  FAR,
  metric,
  NETWORK,
  parseColumns,
  PLACE_FORMATS,
  SNAP,
  TABLE,
} from '../../define/shared-options';
import { withProgress } from '../../host';
import { UsageError } from '../../messages';
import { named } from '../../names';
import { requireCoordinates } from '../../read/roads/network';
import { matchLists, type Lists, type MatchedLists } from './lists/match-lists';
import * as lists from './lists/products';
import type { Problem } from './modes';
import { scene } from './picture';
import * as places from './products';
import { read } from './read';

export const match = defineJob({
  name: 'match',
  title: 'Stable matching',
  about: 'find the stable matching of two files, or pair off the rows of one',
  files: {
    left: {
      label: 'Applicants',
      help: `${PLACE_FORMATS}; each row gets one partner`,
      kinds: ['table'],
    },
    right: {
      label: 'Places to fill',
      help: 'the same, with capacities if it has a column for them',
      kinds: ['table'],
      isOptional: true,
    },
  },
  options: {
    by: choice({
      label: 'Everyone prefers by',
      help: 'the nearest partner, the largest dot product of attributes, or lists of names',
      value: 'preference',
      choices: ['distance', 'attributes', 'lists'],
      default: 'distance',
      reads: true,
    }),
    optimal: choice({
      label: 'Favoured side',
      help: `with ${named('by', 'lists')}, the side that is favoured (default: left)`,
      value: 'side',
      hint: 'left',
      choices: ['left', 'right'],
    }),
    network: file({
      label: 'Roads',
      help: 'measure along GeoJSON lines or a DIMACS .gr file',
      kinds: ['lines'],
    }),
    capacity: number({
      label: 'Capacity of each',
      help: 'how many partners every right row takes (default: 1)',
      value: 'count',
      integer: true,
      min: 0,
      reads: true,
    }),
    capacityColumn: text({
      label: 'Capacity column',
      help: 'the right column of capacities (default: "capacity")',
      value: 'name',
      reads: true,
    }),
    rightColumns: parsed({
      label: 'Columns of the second file',
      help: `as ${named('columns')}, where the right file differs`,
      value: 'list',
      parse: parseColumns,
      reads: true,
    }),
    ...NETWORK,
    snap: SNAP,
    far: FAR,
    ...COLUMNS,
    metric: metric(),
    ...TABLE,
  },
  rules: [
    conflicts('network', ['metric']),
    conflicts('capacity', ['capacityColumn']),
    conflicts('nodeColumn', ['columns']),
    refused(['by'], ({ right, by }) =>
      !right && by !== 'lists' ? 'needs a second file' : undefined,
    ),
    refused(['optimal', 'network', 'capacity', 'capacityColumn', 'rightColumns'], ({ right }) =>
      right ? undefined : 'needs a second file',
    ),
    needs(['optimal'], 'by', 'lists'),
    needs(['coordinates', 'crs', 'nodeColumn', 'snap', 'far'], 'network'),
    refused(['network', 'metric'], ({ by }) =>
      typeof by === 'string' && by !== 'distance'
        ? `does not go with ${named('by', by)}`
        : undefined,
    ),
  ],
  examples: [
    {
      title: 'Pupils and schools',
      given: { left: 'pupils.csv', right: 'schools.csv' },
      out: 'places.csv',
      svg: 'places.svg',
    },
    {
      title: 'Pupils and schools, along streets',
      given: { left: 'pupils.csv', right: 'schools.csv', network: 'town-streets.geojson' },
      out: 'places.csv',
    },
    {
      title: 'Mentors with the skills that are wanted',
      given: { left: 'mentees.csv', right: 'mentors.csv', by: 'attributes' },
      out: 'pairs.csv',
    },
    {
      title: 'Teams that rank projects',
      given: { left: 'teams.csv', right: 'projects.csv', by: 'lists' },
      out: 'projects-given.csv',
    },
    { title: 'Pupils who walk in pairs', given: { left: 'pupils.csv' }, svg: 'buddies.svg' },
  ],

  read,

  solve(input, { optimal }, host): places.Solved | MatchedLists {
    if ('leftLists' in input) return matchLists(input, optimal);
    const matching = withProgress(host, 'Matching', (onProgress) => input.solve(onProgress));
    return places.measured({ ...input, matching });
  },

  summary: (answer) => ('ranks' in answer ? lists.summary(answer) : places.summary(answer)),
  result: (answer) => ('ranks' in answer ? lists.result(answer) : places.result(answer)),
  table: (answer) => ('ranks' in answer ? lists.table(answer) : places.table(answer)),
  scene: (answer) => ('ranks' in answer ? lists.scene(answer) : scene(answer)),
  checkScene: requireMap,
  outputs: {
    '.csv': {},
    '.geojson': {
      check(input, { by }) {
        if (by !== 'distance')
          throw new UsageError(`${by} are not places, so they cannot be written as GeoJSON`);
        requireMap(input);
      },
      write: (answer) => places.geojson(answer as places.Solved),
    },
    '.json': {},
  },
});

function requireMap(input: Problem | Lists): void {
  if ('network' in input && input.network)
    requireCoordinates(input.network, 'to draw the matching by, or to write it as GeoJSON');
}
