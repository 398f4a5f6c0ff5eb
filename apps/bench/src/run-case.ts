import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { idOf, type Case, type Figures } from './suite';

const WORKER = fileURLToPath(new URL('worker.js', import.meta.url));
const TIMEOUT_SECONDS = 600;

export interface CaseResult extends Omit<Case, 'measure' | 'quick'> {
  id: string;
  /** Exactly one of these three is there. */
  figures?: Figures;
  skipped?: string;
  failed?: string;
}

/** Runs a case in a new process. With `profileTo`, that leaves a .cpuprofile in the folder. */
export function runCase(chosen: Case, y: number, profileTo?: string): CaseResult {
  const { series, size, peer, limits } = chosen;
  const about = { id: idOf(chosen), series, size, peer, limits };
  const flags = ['--expose-gc', '--max-old-space-size=8192'];
  if (profileTo) flags.push('--cpu-prof', `--cpu-prof-dir=${profileTo}`);
  const child = spawnSync(process.execPath, [...flags, WORKER, about.id, String(y)], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: TIMEOUT_SECONDS * 1000,
  });
  if (child.status !== 0) {
    return {
      ...about,
      failed: child.error?.message ?? `exit ${child.status ?? child.signal ?? ''}`,
    };
  }
  const lastLine = child.stdout.trimEnd().split('\n').at(-1) ?? '';
  return { ...about, ...(JSON.parse(lastLine) as Pick<CaseResult, 'figures' | 'skipped'>) };
}
