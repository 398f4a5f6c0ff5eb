// Points, and the polylines that curves are flattened to.

export type XY = [number, number];

/** The least x and y, and then the greatest. */
export type Box = [number, number, number, number];

export const isSamePlace = (a: XY, b: XY): boolean => a[0] === b[0] && a[1] === b[1];

export const distance = (a: XY, b: XY): number =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

export function lengthOf(line: XY[]): number {
  let length = 0;
  for (let at = 1; at < line.length; at++) length += distance(line[at - 1], line[at]);
  return length;
}

export function boxOf(lines: XY[][], margin = 0): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const line of lines) {
    for (const point of line) {
      box[0] = Math.min(box[0], point[0] - margin);
      box[1] = Math.min(box[1], point[1] - margin);
      box[2] = Math.max(box[2], point[0] + margin);
      box[3] = Math.max(box[3], point[1] + margin);
    }
  }
  return box;
}

/** The area inside a line that ends where it starts. It is positive if the line turns from x towards y. */
export function areaOf(line: XY[]): number {
  let twice = 0;
  for (let at = 1; at < line.length; at++)
    twice += (line[at - 1][0] - line[at][0]) * (line[at - 1][1] + line[at][1] - 2 * line[0][1]);
  return twice / 2;
}

/** The x and y of each point in turn. */
export function coordsOf(line: XY[]): number[] {
  const coords = new Array<number>(2 * line.length);
  for (let at = 0; at < line.length; at++) {
    coords[2 * at] = line[at][0];
    coords[2 * at + 1] = line[at][1];
  }
  return coords;
}
