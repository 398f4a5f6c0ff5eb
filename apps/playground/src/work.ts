// What the user has given for one job. It is kept while they look at another.
import { JOBS, spell, type FileKind, type InputFile, type Job, type Speller } from '@nnchain/jobs';

export interface KnownFile extends InputFile {
  kind: FileKind;
  /** Its first line, by which a mended copy of a table is known. */
  header: string;
  isExample?: boolean;
}

export interface Work {
  job: Job;
  /** By the key of their slot. */
  files: Partial<Record<string, KnownFile>>;
  /** The options as they were typed. */
  texts: Partial<Record<string, string>>;
}

/** The place for one of a job's files. */
export interface Slot {
  key: string;
  label: string;
  help: string;
  kinds: readonly FileKind[];
  isOptional: boolean;
  /** Whether the command takes it after a flag. */
  isOption: boolean;
}

export function slotsOf({ files, options }: Job): Slot[] {
  return [
    ...Object.entries(files).map(([key, role]) => ({
      isOptional: false,
      ...role,
      key,
      isOption: false,
    })),
    ...Object.entries(options)
      .filter(([, { type }]) => type === 'file')
      .map(([key, option]) => ({
        ...option,
        kinds: option.kinds ?? [],
        key,
        isOptional: true,
        isOption: true,
      })),
  ];
}

/** A job's message, with each option named by the label of its field. */
export function inPageTerms(message: string, job: Job): string {
  const labels = new Map(
    [...Object.entries(job.files), ...Object.entries(job.options)].map(([key, { label }]) => [
      key,
      label,
    ]),
  );
  const speller: Speller = {
    option(key, value) {
      const label = `“${labels.get(key) ?? key}”`;
      return value === false ? `${label} off` : value ? `${label}: ${value}` : label;
    },
    job: (name) => `the job “${JOBS.find((each) => each.name === name)?.title ?? name}”`,
  };
  return spell(message, speller);
}
