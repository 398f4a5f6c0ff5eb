import fc from 'fast-check';

/** The indices of a model's live points, by key and then by index. */
export function byDistance(model, keyOf) {
  return model
    .flatMap((point, index) => (point ? [[keyOf(point, index), index]] : []))
    .sort((a, b) => a[0] - b[0] || a[1] - b[1])
    .map(([, index]) => index);
}

/** Starting points, and steps that mostly grow the set, mostly shrink it, or do both. */
export function scenarios(kinds) {
  const mixes = fc.constantFrom(
    ['insert', 'remove', 'move', 'query'],
    ['insert', 'insert', 'insert', 'insert', 'query'],
    ['remove', 'remove', 'remove', 'remove', 'move', 'query'],
  );
  return fc.tuple(kinds, mixes).chain(([point, mix]) => {
    const step = fc.record({ action: fc.constantFrom(...mix), point, number: fc.noBias(fc.nat()) });
    return fc.record({
      points: fc.array(point, { maxLength: 150, size: 'max' }),
      steps: fc.array(step, { maxLength: 400, size: 'max' }),
    });
  });
}
