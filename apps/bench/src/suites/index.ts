import type { Suite } from '../suite';
import { kdTreeSuite } from './kd-tree';
import { tourSuite } from './tour';

export const suites: Suite[] = [tourSuite, kdTreeSuite];
