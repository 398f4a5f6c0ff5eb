const [ZERO, NINE, POINT, MINUS] = [48, 57, 46, 45];
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/**
 * The value of a text such as -12.5, or NaN for any other form. It is the one that `Number` gives, in
 * a fraction of the time: up to 15 digits and their power of ten are exact, so only the division rounds.
 */
export function plainDecimal(text: string): number {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  let whole = 0;
  let point = -1;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= NINE) whole = 10 * whole + (code - ZERO);
    else if (code === POINT && point < 0) point = at;
    else return NaN;
  }
  const digits = text.length - start - (point < 0 ? 0 : 1);
  if (digits === 0) return NaN;
  if (digits >= POWERS_OF_TEN.length) return Number(text);
  const value = point < 0 ? whole : whole / POWERS_OF_TEN[text.length - 1 - point];
  return start === 0 ? value : -value;
}
