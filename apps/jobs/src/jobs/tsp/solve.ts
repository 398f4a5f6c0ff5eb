import { solveTsp, type Problem, type SolveOptions, type Tour } from '@nnchain/tsp';
import { withProgress, type Host } from '../../host';

/** Searches in the host's threads if it has any, and else in this one. */
export async function solveTour(
  problem: Problem,
  options: SolveOptions & { threads?: number },
  host: Host,
): Promise<Tour> {
  if (host.solveTour) return host.solveTour(problem, options);
  const { signal } = host;
  return withProgress(
    host,
    'Solving',
    (onProgress) => solveTsp(problem, { ...options, signal, onProgress }),
    { keepsBest: true },
  );
}
