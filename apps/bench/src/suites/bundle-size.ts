import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { ROOT } from '../data';
import type { Case, Suite } from '../suite';

const PACKAGES = [
  'spatial-index',
  'graph-nn',
  'nnc-core',
  'tsp',
  'fleet',
  'routing',
  'plot',
  'motorcycle',
  'straight-skeleton',
  'stable-matching',
  'server-cover',
  'clustering',
];

/** A browser bundle of the built package, with what it needs from those below it. */
function bundleSize(name: string, only?: string): Case {
  return {
    series: `bundle/${name}${only ? `/${only}` : ''}`,
    size: 0,
    async measure() {
      const contents = `export ${only ? `{ ${only} }` : '*'} from '@nnchain/${name}';`;
      const stdin = { contents, resolveDir: join(ROOT, 'apps/bench') };
      const { outputFiles } = await build({
        stdin,
        bundle: true,
        minify: true,
        write: false,
        format: 'esm',
        tsconfigRaw: {},
      });
      const bytes = outputFiles[0].contents;
      return { 'kB minified': bytes.length / 1000, 'kB gzipped': gzipSync(bytes).length / 1000 };
    },
  };
}

export const bundleSizeSuite: Suite = {
  cases: [
    ...PACKAGES.map((name) => bundleSize(name)),
    bundleSize('tsp', 'multiFragmentTour'),
    bundleSize('spatial-index', 'KdTree'),
  ],
};
