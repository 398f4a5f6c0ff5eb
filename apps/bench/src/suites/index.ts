import type { Suite } from '../suite';
import { assignmentSuite } from './assignment';
import { bundleSizeSuite } from './bundle-size';
import { clusteringSuite } from './clustering';
import { commandLineSuite } from './command-line';
import { coverSuite } from './cover';
import { densitySuite } from './density';
import { fleetSuite } from './fleet';
import { kdTreeSuite } from './kd-tree';
import { matchingSuite } from './matching';
import { motorcycleSuite } from './motorcycle';
import { roadsSuite } from './roads';
import { routingSuite } from './routing';
import { skeletonSuite } from './skeleton';
import { solveSuite } from './solve';
import { strokesSuite } from './strokes';
import { tourSuite } from './tour';

export const suites: Suite[] = [
  tourSuite,
  solveSuite,
  strokesSuite,
  fleetSuite,
  kdTreeSuite,
  roadsSuite,
  routingSuite,
  motorcycleSuite,
  skeletonSuite,
  matchingSuite,
  assignmentSuite,
  coverSuite,
  clusteringSuite,
  densitySuite,
  commandLineSuite,
  bundleSizeSuite,
];
