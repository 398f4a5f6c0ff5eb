import { labelKey } from '../../../read/matrix/matrix';

export type IsKnown = (key: string) => boolean;

/** The same for two spellings of a name that differ in case, spaces, apostrophes or Unicode form. */
export function nameKey(name: string): string {
  if (/^[!-~]*$/.test(name)) return labelKey(name);
  const plain = name.normalize('NFKC').replace(/\p{Cf}/gu, '');
  return labelKey(plain.replace(/[‘’ʼ]/g, "'").replace(/\s+/g, ' '));
}
