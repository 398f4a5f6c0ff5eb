import { expect } from 'vitest';

/** Asserts that `run` throws a TypeError or a RangeError with this code and a matching message. */
export function expectError(run, code, message) {
  let error;
  try {
    run();
  } catch (thrown) {
    error = thrown;
  }
  expect(error).toBeInstanceOf(['ERR_TYPE', 'ERR_SHAPE'].includes(code) ? TypeError : RangeError);
  expect(error.message).toMatch(message);
  expect(error.code).toBe(code);
}
