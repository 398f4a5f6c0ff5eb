import { InputError, quoted } from '../../messages';
import { named } from '../../names';
import { normalName, wordsOf } from '../column-names';
import type { InputOptions } from '../options';

const TIME =
  /^(times?|durations?|seconds?|secs?|minutes?|mins?|hours?|traveltimes?|zeit|fahrzeit|dauer|duree|temps|tiempo)$/;
const DISTANCE =
  /^(distances?|dist|length|km|kilomet(er|re)s|met(er|re)s|miles|entfernung|distanz|distancia|distanza)$/;

export function kindOfCost(name: string): 'time' | 'distance' | undefined {
  const words = wordsOf(name);
  if (words.some((word) => TIME.test(word))) return 'time';
  return words.some((word) => DISTANCE.test(word)) ? 'distance' : undefined;
}

/** Which of a file's costs to read: the one that `cost` names, or the only one, or else the time. */
export function chooseCost(file: string, names: string[], { cost }: InputOptions): number {
  const where = (test: (name: string) => boolean): number[] =>
    [...names.keys()].filter((i) => test(names[i]));
  const ofKind = (kind: string): number[] => where((name) => kindOfCost(name) === kind);
  const choices =
    cost === undefined
      ? [
          ofKind('time'),
          ofKind('distance'),
          where((name) => /total|agg/i.test(name)),
          where((name) => /cost|matrix/i.test(name)),
          [...names.keys()],
        ]
      : [where((name) => normalName(name) === normalName(cost)), ofKind(cost)];
  const found = choices.find(({ length }) => length > 0) ?? [];
  if (found.length === 1) return found[0];
  const all = names.map(quoted).join(', ');
  if (found.length === 0)
    throw new InputError(`${file} has no cost ${quoted(cost ?? '')}; it has ${all}`);
  throw new InputError(`${file}: each of ${all} may be the cost; choose one with ${named('cost')}`);
}

/** For the summary: the cost that was taken, and the flag that takes another. */
export function costAccount(names: string[], chosen: number): string {
  const kind = kindOfCost(names[chosen]);
  const other = names.map(kindOfCost).find((each) => each && each !== kind);
  const advice = other ? `; ${named('cost', other)} takes the ${other}` : '';
  return `the ${kind ?? 'cost'} in ${quoted(names[chosen])}${advice}`;
}
