import { Command, Option } from 'commander';
import { UsageError } from '../../messages';
import { addInputOptions, addOutputOptions, numberFlag } from '../../options';
import { Outputs } from '../../output/outputs';
import { addNetworkOptions, networkFiles } from '../../input/network';
import { matchByAttributes, matchByDistance, matchByRoad, matchWithin } from './modes';
import { MATCH_FORMATS, matchProducts } from './products';
import type { MatchOptions } from './sides';

const NEED_NETWORK = ['--coordinates', '--crs', '--node-column', '--snap', '--far'];
const NEED_RIGHT = ['--by', '--network', '--capacity', '--capacity-column', '--right-columns'];

const EXAMPLES = `
Example:
  nnchain match examples/pupils.csv examples/schools.csv --out places.csv --svg places.svg
  nnchain match examples/pupils.csv examples/schools.csv --network examples/town-streets.geojson
  nnchain match examples/mentees.csv examples/mentors.csv --by attributes --out pairs.csv
  nnchain match examples/pupils.csv --svg buddies.svg`;

export function matchCommand(): Command {
  const by = new Option(
    '--by <preference>',
    'the nearest partner, or the largest dot product of attributes',
  );
  const capacity = new Option(
    '--capacity <count>',
    'how many partners every right row takes (default: 1)',
  );
  const command = new Command('match')
    .description('find the stable matching of two files, or pair off the rows of one')
    .argument('<left>', 'CSV, JSON or GeoJSON; each row gets one partner; - for standard input')
    .argument('[right]', 'the same, with capacities if it has a column for them')
    .addOption(by.choices(['distance', 'attributes']).default('distance'))
    .addOption(
      new Option('--network <file>', 'measure along GeoJSON lines or a DIMACS .gr file').conflicts(
        'metric',
      ),
    )
    .addOption(
      capacity.argParser(numberFlag({ min: 0, integer: true })).conflicts('capacityColumn'),
    )
    .option('--capacity-column <name>', 'the right column of capacities (default: "capacity")')
    .option('--right-columns <list>', 'as --columns, where the right file differs', (text) =>
      text.split(',').map((name) => name.trim()),
    )
    .addHelpText('after', EXAMPLES)
    .action(run);
  return addInputOptions(addOutputOptions(addNetworkOptions(command), MATCH_FORMATS), {
    metric: true,
  });
}

function run(
  left: string,
  right: string | undefined,
  options: MatchOptions,
  command: Command,
): void {
  const { network, by } = options;
  if (right === undefined) refuseFlags(command, NEED_RIGHT, 'needs a second file');
  if (network === undefined) refuseFlags(command, NEED_NETWORK, 'needs --network');
  if (by === 'attributes')
    refuseFlags(command, ['--network', '--metric'], 'does not go with --by attributes');
  const inputs = [
    left,
    right ?? [],
    network === undefined ? [] : networkFiles(network, options),
  ].flat();
  if (inputs.indexOf('-') !== inputs.lastIndexOf('-')) {
    throw new UsageError('only one file can come from standard input');
  }
  const outputs = new Outputs(options, MATCH_FORMATS, inputs);
  if (by === 'attributes' && outputs.format === '.geojson') {
    throw new UsageError('attributes are not places, so they cannot be written as GeoJSON');
  }
  const needsMap = options.svg !== undefined || outputs.format === '.geojson';
  let outcome;
  if (right === undefined) outcome = matchWithin(left, options);
  else if (network !== undefined) outcome = matchByRoad(left, right, network, options, needsMap);
  else outcome = (by === 'attributes' ? matchByAttributes : matchByDistance)(left, right, options);
  outputs.deliver(matchProducts(outcome));
}

function refuseFlags(command: Command, flags: string[], reason: string): void {
  for (const option of command.options) {
    const isGiven = command.getOptionValueSource(option.attributeName()) === 'cli';
    if (isGiven && option.long && flags.includes(option.long))
      throw new UsageError(`${option.long} ${reason}`);
  }
}
