import { normalName, wordsOf } from '../../../read/column-names';
import { ORDINALS } from './scale';

const CHOICE =
  /^(choices?|pref(erence|erenz|erenza|erencia)?s?|rank(ing)?s?|picks?|wish(es)?|options?|1st|2nd|3rd|\d+th|\w*wahl|\w*wunsch|choix|voeu|opcion|opcao|scelta|keuze)\d*$/;
export const CAPACITY = /^(capacity|capacities|places|seats|slots|quota)$/;

/** The number in a title such as "Choice 2" or "Second choice"; else NaN. "Last choice" comes after any number. */
export function rankIn(title: string): number {
  if (/^(least|last|worst)$/.test(wordsOf(title)[0])) return Number.MAX_SAFE_INTEGER;
  const word = ORDINALS.findIndex((ordinal) => wordsOf(title).includes(ordinal));
  return word >= 0 ? word + 1 : Number(/\d+/.exec(title)?.[0]);
}

export function isChoiceTitle(title: string): boolean {
  return wordsOf(title).some((word) => CHOICE.test(word)) || ORDINALS.includes(normalName(title));
}
