import { flagOf } from '../names';
import type { Example, Job } from './job';

/** As a POSIX shell needs it. */
const quote = (word: string): string =>
  /^[\p{L}\d_@%+=:,./-]+$/u.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

/** The words of the command that runs a job on these files and options. `folder` goes before each file. */
export function commandWords(
  job: Job,
  { given, out, svg }: Omit<Example, 'title'>,
  folder = '',
): string[] {
  const paths = Object.keys(job.files).flatMap((key) => (given[key] ? folder + given[key] : []));
  const flags = Object.entries(job.options).flatMap(([key, { type, default: usual }]) => {
    const text = given[key];
    const isUsual = type === 'switch' ? text === String(usual === true) : text === usual;
    if (!text || isUsual) return [];
    if (type === 'file') return [flagOf(key), folder + text];
    const isBare = (type === 'switch' || type === 'either') && /^(true|false)$/.test(text);
    return isBare ? flagOf(key, text === 'false') : [flagOf(key), text];
  });
  const outputs = [out ? ['--out', out] : [], svg ? ['--svg', svg] : []].flat();
  return [job.name, ...paths, ...flags, ...outputs];
}

/** The same, as one line for a shell. */
export function commandLine(job: Job, example: Omit<Example, 'title'>, folder = ''): string {
  return ['nnchain', ...commandWords(job, example, folder).map(quote)].join(' ');
}
