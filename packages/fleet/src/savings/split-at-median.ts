/** So many points are enough to tell which axis is the widest. */
const SAMPLE = 32;

/** Puts the `rank` lowest points on the widest axis first, by quickselect. Ties go by index. */
export function splitAtMedian(
  coords: Float64Array,
  width: number,
  points: Int32Array,
  rank: number,
): void {
  const axis = widestAxis(coords, width, points);
  for (let low = 0, high = points.length - 1; low < high;) {
    const pivot = points[rank];
    const level = coords[pivot * width + axis];
    let i = low;
    let j = high;
    while (i <= j) {
      while ((coords[points[i] * width + axis] - level || points[i] - pivot) < 0) i++;
      while ((coords[points[j] * width + axis] - level || points[j] - pivot) > 0) j--;
      if (i > j) break;
      const point = points[i];
      points[i++] = points[j];
      points[j--] = point;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
}

function widestAxis(coords: Float64Array, width: number, points: Int32Array): number {
  const step = Math.ceil(points.length / SAMPLE);
  let widest = 0;
  let widestSpread = 0;
  for (let axis = 0; axis < width; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = 0; at < points.length; at += step) {
      low = Math.min(low, coords[points[at] * width + axis]);
      high = Math.max(high, coords[points[at] * width + axis]);
    }
    if (high - low <= widestSpread) continue;
    widest = axis;
    widestSpread = high - low;
  }
  return widest;
}
