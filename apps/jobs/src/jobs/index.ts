import type { Job } from '../define/job';
import { cluster } from './cluster/job';
import { cover } from './cover/job';
import { fleet } from './fleet/job';
import { match } from './match/job';
import { motorcycle } from './motorcycle/job';
import { plot } from './plot/job';
import { route } from './route/job';
import { skeleton } from './skeleton/job';
import { steiner } from './steiner/job';
import { tsp } from './tsp/job';

/** Every job, in the order that users see them. A new job needs no entry anywhere else. */
export const JOBS: Job[] = [
  tsp,
  route,
  fleet,
  steiner,
  plot,
  motorcycle,
  skeleton,
  match,
  cover,
  cluster,
];
