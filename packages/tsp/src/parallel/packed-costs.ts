// Costs as plain data, since a class does not survive the way to another thread.
import type { Metric } from '@nnchain/spatial-index';
import type { PointSet } from '@nnchain/spatial-index/toolkit';
import { PointCosts, type Costs } from '../costs';
import { readProblem, type MatrixProblem } from '../problem';
import { PenalisedCosts } from '../search/local/penalties';
import type { EdgeCosts } from '../search/network';
import { CopiedCosts } from '../search/costs/finite-costs';
import { DoubledCosts } from '../search/one-way/doubled';
import { CostsWithGap } from '../search/costs/open-path';
import { PlaneCosts } from '../search/costs/plane-costs';
import type { Rounding } from '../tsplib/rules';

interface PackedPoints {
  points: PointSet;
  metric: Metric;
  rounding: Rounding;
}

export type PackedProblem = PackedPoints | MatrixProblem;

export type PackedCosts =
  | { kind: 'points' | 'plane'; of: PackedPoints }
  | { kind: 'copied'; size: number; entries: Float64Array }
  | { kind: 'gap'; of: PackedCosts; gapNodes: number }
  | { kind: 'doubled'; of: PackedCosts }
  | { kind: 'penalised'; of: PackedCosts; penalties: Float64Array };

export function packPoints({ points, metric, rounding }: PointCosts): PackedPoints {
  return { points, metric: typeof metric === 'string' ? metric : { p: metric.p }, rounding };
}

function unpackPoints({ points, metric, rounding }: PackedPoints): PointCosts {
  return new PointCosts(points, metric, rounding);
}

export function unpackProblem(problem: PackedProblem): Costs {
  return 'matrix' in problem ? readProblem(problem, undefined) : unpackPoints(problem);
}

export function packCosts(costs: EdgeCosts): PackedCosts {
  if (costs instanceof PointCosts) return { kind: 'points', of: packPoints(costs) };
  if (costs instanceof PlaneCosts) return { kind: 'plane', of: packPoints(costs.general) };
  if (costs instanceof CostsWithGap)
    return { kind: 'gap', of: packCosts(costs.costs), gapNodes: costs.gapNodes };
  if (costs instanceof DoubledCosts) return { kind: 'doubled', of: packCosts(costs.costs) };
  if (costs instanceof PenalisedCosts)
    return { kind: 'penalised', of: packCosts(costs.costs), penalties: costs.penalties };
  if (costs instanceof CopiedCosts)
    return { kind: 'copied', size: costs.size, entries: costs.entries };
  throw new Error('these costs cannot be sent to another thread');
}

export function unpackCosts(packed: PackedCosts): EdgeCosts {
  switch (packed.kind) {
    case 'points':
      return unpackPoints(packed.of);
    case 'plane':
      return new PlaneCosts(unpackPoints(packed.of));
    case 'gap':
      return new CostsWithGap(unpackCosts(packed.of), packed.gapNodes);
    case 'doubled':
      return new DoubledCosts(unpackCosts(packed.of));
    case 'penalised':
      return new PenalisedCosts(unpackCosts(packed.of), packed.penalties);
    case 'copied':
      return new CopiedCosts(packed.size, packed.entries);
  }
}
