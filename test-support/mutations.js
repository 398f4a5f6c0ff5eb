import fc from 'fast-check';

// prettier-ignore
const debris = fc.constantFrom(
  '', '', ' ', '\n', '\r', '\t', '"', ',', ';', ':', '-', '.', '[', ']', '{', '}', '\0', 'é', 'x',
  '0', '7', '-1', '1e999', '999999999999', 'NaN', 'null', 'EOF', '__proto__',
);

/** `text` with a few pieces cut out, replaced or put in, for fuzzing a parser. */
export function mutations(text) {
  const cut = fc.oneof(
    { weight: 9, arbitrary: fc.nat(3) },
    { weight: 1, arbitrary: fc.nat(text.length) },
  );
  const edit = fc.tuple(fc.noBias(fc.nat(text.length)), cut, debris);
  const apply = (result, [at, length, piece]) =>
    result.slice(0, at) + piece + result.slice(at + length);
  return fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) => edits.reduce(apply, text));
}
