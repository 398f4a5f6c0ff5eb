import { defineJob } from '../../define/job';
import { BadValue, choice, file, number, parsed, text, toggle } from '../../define/option';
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
import { UsageError } from '../../messages';
import { named } from '../../names';
import { previewLists } from './lists/preview';
import type { Matcher } from './mode';
import { MODES } from './modes';
import { withBothSheets } from './two-sheets';

const hasOneSide = ({ right, rightSheet }: Partial<Record<string, unknown>>): boolean =>
  !right && rightSheet === undefined;

export const match = defineJob({
  name: 'match',
  title: 'Matching',
  about: 'assign the rows of one file to those of another, or pair off the rows of one',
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
    objective: choice({
      label: 'Aim for',
      help: 'a stable matching, the best total, or with lists the fairest or a lottery (default: stable, or total if only the left side has lists)',
      hint: 'stable, or total for wishes',
      choices: ['stable', 'total', 'fair', 'lottery'],
    }),
    seed: number({
      label: 'Random seed',
      help: 'draws the lottery, and breaks ties (default: 1)',
      hint: '1',
      integer: true,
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
      help: 'measure along .osm.pbf, .osm, GeoJSON lines or a DIMACS .gr file',
      kinds: ['streets', 'lines'],
    }),
    profile: choice({
      group: 'Network',
      label: 'Travel by',
      help: 'whose street rules to follow (default: foot for OpenStreetMap, and otherwise none)',
      choices: ['foot', 'bicycle', 'car'],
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
    minimum: number({
      group: 'Input',
      label: 'Minimum of each',
      help: 'with lists, the fewest partners that every right row must get',
      value: 'count',
      integer: true,
      min: 0,
    }),
    minimumColumn: text({
      group: 'Input',
      label: 'Minimum column',
      help: 'the right column of minimums (default: "minimum")',
    }),
    scores: toggle({
      group: 'Input',
      label: 'More is better',
      help: 'the numbers in lists are scores, and not ranks',
    }),
    ratings: parsed({
      group: 'Input',
      label: 'Ratings, best first',
      help: 'the words that choices are rated with, best first',
      value: 'list',
      hint: 'such as Love it,Fine,If I must',
      parse: parseRatings,
    }),
    veto: text({
      group: 'Input',
      label: 'Answer that rules out',
      help: 'the rating or score that rules a choice out',
      value: 'answer',
    }),
    keepLast: toggle({
      group: 'Input',
      label: 'Keep the later row',
      help: 'with lists, keep the later row of someone who answered twice',
    }),
    rightSheet: text({
      group: 'Input',
      label: 'Sheet of the places',
      help: "the right side's sheet, which may be in the first workbook",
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
    conflicts('minimum', ['minimumColumn']),
    conflicts('scores', ['ratings']),
    conflicts('profile', ['snap', 'nodeColumn']),
    refused(['by'], (given) =>
      hasOneSide(given) && given.by !== 'lists' ? 'needs a second file' : undefined,
    ),
    refused(
      [
        'optimal',
        'network',
        'capacity',
        'capacityColumn',
        'rightColumns',
        'objective',
        'minimum',
        'minimumColumn',
      ],
      (given) => (hasOneSide(given) ? 'needs a second file' : undefined),
    ),
    refused(['rightSheet'], ({ right, sheet }) =>
      !right && sheet === undefined ? `needs ${named('sheet')} or a second file` : undefined,
    ),
    needs(
      ['optimal', 'minimum', 'minimumColumn', 'scores', 'ratings', 'veto', 'keepLast'],
      'by',
      'lists',
    ),
    refused(['objective'], ({ objective, by }) =>
      by !== 'lists' && (objective === 'fair' || objective === 'lottery')
        ? `${objective} needs ${named('by', 'lists')}`
        : undefined,
    ),
    refused(['optimal'], ({ objective = 'stable' }) =>
      objective === 'stable' ? undefined : `needs ${named('objective', 'stable')}`,
    ),
    needs(['coordinates', 'crs', 'nodeColumn', 'snap', 'far', 'profile'], 'network'),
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
    {
      title: 'Pupils who wish for clubs',
      given: { left: 'club-wishes.csv', right: 'clubs.csv', by: 'lists' },
      out: 'club-lists.txt',
    },
    { title: 'Pupils who walk in pairs', given: { left: 'pupils.csv' }, svg: 'buddies.svg' },
  ],

  async read(given, options, host): Promise<Matcher> {
    const files = withBothSheets(given, options);
    for (const mode of Object.values(MODES)) {
      const matcher = await mode(files, options, host);
      if (matcher) return matcher;
    }
    throw new Error('no mode reads these files');
  },

  preview: async ({ left, right }, options) =>
    left && options.by === 'lists'
      ? previewLists(withBothSheets({ left, right }, options), options)
      : {},
  solve: (matcher, options, host) => matcher.solve(options, host),
  summary: (report) => report.summary(),
  result: (report) => report.result(),
  table: (report) => report.table(),
  scene: (report) => report.scene(),
  checkScene: (matcher) => matcher.checkMap?.(),
  outputs: {
    '.csv': {},
    '.txt': { write: (report) => report.rosters() },
    '.geojson': {
      check(matcher, { by }) {
        if (by !== 'distance')
          throw new UsageError(`${by} are not places, so they cannot be written as GeoJSON`);
        matcher.checkMap?.();
      },
      write: (report) => report.geojson?.() ?? [],
    },
    '.json': {},
  },
});

function parseRatings(list: string): string[] {
  const words = list.split(list.includes(';') ? ';' : ',').map((word) => word.trim());
  if (words.includes('')) throw new BadValue('A rating is empty.');
  if (new Set(words).size < words.length) throw new BadValue('A rating is given twice.');
  return words;
}
