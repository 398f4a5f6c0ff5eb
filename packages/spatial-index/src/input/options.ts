import { describeValue, inputError } from './errors';

/** What other libraries call our options. */
const SYNONYMS: Partial<Record<string, string>> = {
  linkage: 'method',
  progress: 'onProgress',
  timeout: 'timeLimit',
};

/** Everyday keys that released programs may pass, and that only look like options which came later. */
const OWN_WORDS = new Set(['speed', 'delay']);

/**
 * Returns `options` unless it holds a mistake that would otherwise be ignored: it is a string, a
 * function or null; a callback (`onSomething`) is no function; or a key nearly spells one of `names`
 * that is absent. Other keys are allowed, so that one object can serve several functions. So is a
 * number, which is what `inputs.map(solve)` passes.
 */
export function checkOptions<T extends object>(
  options: T,
  names: readonly (keyof T & string)[],
  label = 'options',
): T {
  const given: unknown = options;
  if (given === null || typeof given === 'string' || typeof given === 'function') {
    const example = `{ ${names.join(', ')} }`;
    throw inputError('ERR_TYPE', `${label} is ${describeValue(given)}, not an object: ${example}`);
  }
  for (const key in options) {
    const value: unknown = options[key];
    if (value === undefined || value === null) continue;
    if (!names.includes(key)) {
      if (OWN_WORDS.has(key)) continue;
      const meant = names.find((name) => options[name] === undefined && isNearMiss(key, name));
      if (meant === undefined) continue;
      throw inputError('ERR_UNSUPPORTED', `${label}.${key} is unknown; did you mean ${meant}?`);
    }
    if (typeof value !== 'function' && key.startsWith('on') && /^on[A-Z]/.test(key)) {
      throw inputError('ERR_TYPE', `${key} is ${describeValue(value)}, not a function`);
    }
  }
  return options;
}

/** Whether `key` is `name` but for case, underscores, a plural or one typing slip. */
function isNearMiss(key: string, name: string): boolean {
  if (SYNONYMS[key] === name) return true;
  const [a, b] = [key, name].map((word) => word.toLowerCase().replace(/[_-]/g, ''));
  if (singular(a) === singular(b)) return true;
  let at = 0;
  while (a[at] === b[at]) at++;
  const restsAgree = (skipA: number, skipB: number): boolean =>
    a.slice(at + skipA) === b.slice(at + skipB);
  if (a[at] === b[at + 1] && a[at + 1] === b[at] && restsAgree(2, 2)) return true;
  // One letter turns a short name into another word, as seed into speed.
  return b.length > 4 && (restsAgree(1, 1) || restsAgree(1, 0) || restsAgree(0, 1));
}

function singular(word: string): string {
  return word.replace(/ies$/, 'y').replace(/s$/, '');
}
