import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { seededRandom } from '@nnchain/spatial-index/toolkit';
import { ROOT } from '../data';
import { secondsOf } from '../stopwatch';
import type { Case, Suite } from '../suite';

export const BIN = join(ROOT, 'apps/cli/dist/nnchain.js');
const REPORT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';
const BLOCK_ROWS = 100_000;

/** A header, and a row from its number and two random numbers. */
const TABLES = {
  xy: [
    'x,y',
    (_: number, u: number, v: number) => `${(1000 * u).toFixed(6)},${(1000 * v).toFixed(6)}`,
  ],
  cities: [
    'name,lat,lon',
    (row: number, u: number, v: number) =>
      `Stop ${row},${(120 * u - 60).toFixed(6)},${(360 * v - 180).toFixed(6)}`,
  ],
  quoted: ['"name","x","y"', (row: number, u: number, v: number) => `"Stop ${row}",${u},${v}`],
} as const;

function writeTable(path: string, kind: keyof typeof TABLES, count: number): void {
  const random = seededRandom(1);
  const [header, rowOf] = TABLES[kind];
  writeFileSync(path, `${header}\n`);
  for (let first = 0; first < count; first += BLOCK_ROWS) {
    const rows = Array.from({ length: BLOCK_ROWS }, (_, i) => rowOf(first + i, random(), random()));
    appendFileSync(path, `${rows.join('\n')}\n`);
  }
}

/** The whole process, from the file to the file. Its memory is its own peak, input and all. */
function tspOnCsv(kind: keyof typeof TABLES, size: number, more: Partial<Case>): Case {
  return {
    series: `cli/tsp-csv-${kind}`,
    size,
    ...more,
    measure({ y }) {
      const folder = mkdtempSync(join(tmpdir(), 'nnchain-bench-'));
      try {
        writeTable(join(folder, 'in.csv'), kind, size);
        const args = [
          '--import',
          REPORT_USAGE,
          BIN,
          'tsp',
          'in.csv',
          '--construct-only',
          '--out',
          'out.csv',
        ];
        let report = '';
        const seconds = secondsOf(() => {
          const { status, stderr } = spawnSync(process.execPath, args, {
            cwd: folder,
            encoding: 'utf8',
          });
          if (status !== 0) throw new Error(stderr);
          report = stderr.trim().split('\n').at(-1) ?? '';
        });
        const usage = JSON.parse(report) as NodeJS.ResourceUsage;
        const firstSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
        const megabytes = (usage.maxRSS * 1024) / 1e6;
        return { seconds, y: seconds / y, firstSeconds, firstY: firstSeconds / y, megabytes };
      } finally {
        rmSync(folder, { recursive: true });
      }
    },
  };
}

export const commandLineSuite: Suite = {
  cases: [
    tspOnCsv('xy', 1e6, { quick: true, limits: { firstY: 11 } }),
    tspOnCsv('cities', 1e6, { quick: true, limits: { firstY: 16 } }),
    tspOnCsv('quoted', 1e6, {}),
    tspOnCsv('xy', 1e7, { limits: { megabytes: 2000 } }),
  ],
};
