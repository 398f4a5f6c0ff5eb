// What passes between a front end and the thread that runs its jobs. All of it can be cloned.
import type { InputFile } from '../host';
import type { InputOptions } from '../read/options';
import type { Preview } from '../read/preview';
import type { Layer, SceneData } from '../scene/scene';
import type { RowsPage, RowsQuery } from './answer-rows';

export interface RunOrder {
  job: string;
  /** A file that was sent under the same key in the last run is given as 'same'. */
  files: Record<string, InputFile | 'same'>;
  options: Record<string, unknown>;
  outputs?: readonly string[];
}

export interface RunReply {
  summary: string;
  call?: string;
  /** For each kind of file that this input cannot give, the reason. */
  whyNot: Partial<Record<string, string>>;
}

/** What a thread can be asked. All but `run` and the previews are about the last answer. */
export interface Calls {
  run(order: RunOrder): Promise<RunReply>;
  /** The file with this extension, or the PICTURE. */
  file(kind: string): (string | Uint8Array)[];
  scene(none: undefined): SceneData & { details: Layer[] };
  rows(query: RowsQuery): RowsPage;
  preview(wanted: { file: InputFile; options: InputOptions }): Promise<Preview>;
  /** What a job that has its own `preview` makes of these files. */
  jobPreview(wanted: {
    job: string;
    files: Record<string, InputFile>;
    options: RunOrder['options'];
  }): Promise<Partial<Record<string, Preview>>>;
}

export interface Order<Name extends keyof Calls = keyof Calls> {
  id: number;
  call: Name;
  argument: Parameters<Calls[Name]>[0];
}

export type Report =
  | { type: 'warning'; message: string }
  | { type: 'step'; label: string; keepsBest: boolean }
  | { type: 'progress'; done: number; total: number }
  | { type: 'stepped' }
  | { type: 'reply'; id: number; value: unknown }
  | { type: 'failure'; id: number; kind: 'input' | 'usage' | 'ours'; message: string };
