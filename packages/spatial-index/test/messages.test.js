import { expect, test } from 'vitest';
import { rewordMessage } from '../src/toolkit';

test('paths, stops and options are reworded, and quoted text is not', () => {
  const message = 'matrix[1][2] and stop 3 need `metric: \'euclidean\'` or `open`, not "a[0]"';
  expect(rewordMessage(message, (path, value) => `<${[...path, value ?? []].flat()}>`)).toBe(
    '<matrix,1,2> and <stop,3> need <metric,euclidean> or <open>, not "a[0]"',
  );
  expect(rewordMessage(message, () => undefined)).toBe(message);
});
