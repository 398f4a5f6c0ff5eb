import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { ROOT } from './data';
import { formatNumber, formatOutcome, formatVerdict } from './format';
import { HEADLINE_IDS, headlinesOf } from './headlines';
import { pageOf } from './page';
import { markdownOf } from './report';
import { runCase } from './run-case';
import { idOf, type Case } from './suite';
import { suites } from './suites/index';
import { tourChartOf } from './tour-chart';
import { measureUnit } from './unit';
import { growthExponents, judgeCase, judgeComparisons } from './verdicts';

const program = new Command('bench')
  .description('Measures each case in a process of its own, and judges it against its targets.')
  .argument('[pattern...]', 'run the cases whose ids match any of these regular expressions')
  .option('--full', 'run every case, not just the quick set')
  .option(
    '--docs',
    'run the cases of docs/benchmarks.md and rewrite it; with --full, RESULTS.md too',
  )
  .option('--list', 'print the ids and stop')
  .option('--profile', 'write a CPU profile of each case')
  .option('--out <folder>', 'where the results go', 'bench-results')
  .parse();
const options = program.opts<{
  full?: true;
  docs?: true;
  list?: true;
  profile?: true;
  out: string;
}>();

const patterns = program.args.map((pattern) => new RegExp(pattern));
function isChosen(each: Case): boolean | undefined {
  if (patterns.length > 0) return patterns.some((pattern) => pattern.test(idOf(each)));
  return options.full ?? (options.docs ? HEADLINE_IDS.includes(idOf(each)) : each.quick);
}
const cases = suites.flatMap((suite) => suite.cases).filter(isChosen);
if (cases.length === 0) program.error('no case matches; --list --full prints them all');
if (options.docs && patterns.length > 0) program.error('--docs takes no pattern');
if (options.list) {
  console.log(cases.map(idOf).join('\n'));
  process.exit(0);
}

const y = measureUnit();
console.log(`1 Y = ${formatNumber(y)} s\n`);
const results = cases.map((each) => {
  const result = runCase(each, y, options.profile && options.out);
  console.log(`${result.id.padEnd(48)} ${formatOutcome(result)}`);
  return result;
});

const comparisons = suites.flatMap((suite) => suite.comparisons ?? []);
const verdicts = [...results.flatMap(judgeCase), ...judgeComparisons(comparisons, results)];
const exponents = growthExponents(results);
console.log(`\n${verdicts.map(formatVerdict).join('\n')}`);
for (const [series, exponent] of Object.entries(exponents)) {
  console.log(`        ${series} grows as n^${exponent.toFixed(2)}`);
}

const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
const machine = `${cpus()[0].model}, ${cpus().length} cores, ${memory}, Node ${process.version}`;
const report = { machine, y, results, verdicts, exponents };
mkdirSync(options.out, { recursive: true });
writeFileSync(join(options.out, 'results.json'), `${JSON.stringify(report, null, 2)}\n`);
writeFileSync(join(options.out, 'index.html'), await pageOf(report));
console.log(`\nWrote results.json and index.html in ${options.out}`);
if (options.docs) {
  const path = join(ROOT, 'docs/benchmarks.md');
  const [method] = readFileSync(path, 'utf8').split('\n## Figures\n');
  writeFileSync(path, `${method}\n## Figures\n\n${headlinesOf(report)}\n`);
}
if (options.docs && options.full) {
  const about =
    '# Every case and target\n\n[The README](README.md) explains the columns and the cases.';
  writeFileSync(
    join(ROOT, 'apps/bench/RESULTS.md'),
    `${about}\n\n## Figures\n\n${markdownOf(report)}\n`,
  );
  writeFileSync(join(ROOT, 'docs/images/tour-quality.svg'), tourChartOf(results));
}
if (verdicts.some(({ met }) => met === false) || results.some(({ failed }) => failed)) {
  process.exitCode = 1;
}
