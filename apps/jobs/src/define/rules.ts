// Rules about which options go together. They are checked before any file is read.
import { named } from '../names';

/** Gets the files and options that the user gave, without defaults. It returns what is wrong, if anything. */
export type Rule<Key extends string = string> = (
  given: Partial<Record<Key, unknown>>,
) => string | undefined;

const firstGiven = <Key extends string>(
  given: Partial<Record<Key, unknown>>,
  keys: readonly Key[],
): Key | undefined => keys.find((key) => given[key] !== undefined);

/** `key` cannot be given with any of the others. */
export function conflicts<const Key extends string>(key: Key, others: readonly Key[]): Rule<Key> {
  return (given) => {
    const other = given[key] === undefined ? undefined : firstGiven(given, others);
    return other && `${named(key)} cannot be used with ${named(other)}`;
  };
}

/** None of `keys` can be given in the case that `when` picks out. It returns the reason, such as "needs …". */
export function refused<const Key extends string>(keys: readonly Key[], when: Rule): Rule<Key> {
  return (given) => {
    const [key, reason] = [firstGiven(given, keys), when(given)];
    return key && reason && `${named(key)} ${reason}`;
  };
}

/** Each of `keys` makes sense only with `needed`, or only where that has a certain value. */
export function needs<const Key extends string>(
  keys: readonly Key[],
  needed: Key,
  value?: string,
): Rule<Key> {
  return refused(keys, ({ [needed]: given }) =>
    given === undefined || given !== (value ?? given) ? `needs ${named(needed, value)}` : undefined,
  );
}
