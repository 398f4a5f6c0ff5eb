import { inFile, InputError } from '../../messages';
import type { XY } from '../../scene/geometry';
import type { JsonFile, JsonPath } from './json';

/** Like `inFile`, with the place of the polygon. Looking that up is slow, so it waits for a refusal. */
export function located<T>(file: JsonFile, path: JsonPath, work: () => T): T {
  try {
    return work();
  } catch (error) {
    return inFile(file.place(path), () => {
      throw error;
    });
  }
}

/** A ring or a line, without any elevations. */
export function positionsOf(file: JsonFile, line: unknown, path: JsonPath): XY[] {
  if (!Array.isArray(line)) throw new InputError(`${file.place(path)}: a ring is not an array`);
  return line.map((position: unknown, i) => {
    const [x, y] = Array.isArray(position) ? (position as unknown[]) : [];
    if (Number.isFinite(x) && Number.isFinite(y)) return [x, y] as XY;
    throw new InputError(`${file.place([...path, i])}: a position is not two finite numbers`);
  });
}
