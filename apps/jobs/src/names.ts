// A message names an option or a job by its key, and each front end spells it in its own way: as a
// flag, or as a field of a form. The marks are Unicode noncharacters, which no real text has.
const [OPEN, BETWEEN, CLOSE] = ['\ufdd0', '\ufdd1', '\ufdd2'];
const MARKED = new RegExp(`${OPEN}(\\w+)${BETWEEN}(\\w+)${BETWEEN}([^${CLOSE}]*)${CLOSE}`, 'g');

export interface Speller {
  /** `value` is false for a switch that is to be off. */
  option(key: string, value?: string | false): string;
  job(name: string): string;
}

const mark = (...parts: string[]): string => OPEN + parts.join(BETWEEN) + CLOSE;

/** An option, or a job's file, for use in a message. With a value, the option set to that value. */
export function named(key: string, value: string | number | false = ''): string {
  return value === false ? mark('off', key, '') : mark('option', key, String(value));
}

/** Another job, for use in a message. */
export function namedJob(name: string): string {
  return mark('job', name, '');
}

/** A message as a person is to read it. */
export function spell(message: string, speller: Speller): string {
  return message.replace(MARKED, (_, kind: string, key: string, value: string) =>
    kind === 'job' ? speller.job(key) : speller.option(key, kind !== 'off' && (value || undefined)),
  );
}

/** The keys of the options that a message names, in its order. */
export function optionsIn(message: string): string[] {
  return [...message.matchAll(MARKED)].filter(([, kind]) => kind !== 'job').map(([, , key]) => key);
}

/** The flag of an option: `--time-limit` for timeLimit. */
export function flagOf(key: string, isOff = false): string {
  return `--${isOff ? 'no-' : ''}${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** Names as the command line has them. */
export const AS_FLAGS: Speller = {
  option: (key, value) => flagOf(key, value === false) + (value ? ` ${value}` : ''),
  job: (name) => `nnchain ${name}`,
};
