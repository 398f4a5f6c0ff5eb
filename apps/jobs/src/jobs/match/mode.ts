import type { ReadHost } from '../../define/job';
import type { Host, InputFile } from '../../host';
import type { NetworkFiles } from '../../read/roads/network';
import type { Scene } from '../../scene/scene';
import type { AnswerTable } from '../../write/answer-table';
import type { Chunks } from '../../write/chunks';
import type { MatchOptions } from './sides';

export interface Files extends Partial<NetworkFiles> {
  left: InputFile;
  right?: InputFile;
}

export type Objective = 'stable' | 'total' | 'fair' | 'lottery';

/** The options that bear on solving alone. */
export interface Settings {
  objective?: Objective;
  optimal?: 'left' | 'right';
  seed?: number;
}

export interface Run {
  seed: number;
  onProgress?: (done: number, total: number) => void;
}

/** One way to read files and to match their rows. It gives undefined for those that it is not for. */
export type Mode = (
  files: Files,
  options: MatchOptions,
  host: ReadHost,
) => Promise<Matcher | undefined>;

/** The files as they were read. */
export interface Matcher {
  solve(settings: Settings, host: Host): Report;
  /** Throws if the rows are places that cannot be drawn. */
  checkMap?(): void;
}

/** A matching, in each of the forms that it is given in. */
export interface Report {
  summary(): string;
  result(): object;
  table(): AnswerTable;
  scene(): Scene;
  rosters(): Chunks;
  geojson?(): Chunks;
}
