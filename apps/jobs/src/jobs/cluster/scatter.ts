import type { PointSet } from '@nnchain/spatial-index';
import { counted } from '../../messages';
import { mapOf, sizeFor } from '../../scene/builder';
import { GREY, INK, PALETTE } from '../../scene/colours';
import { along, xyOf } from '../../scene/geometry';
import type { Scene } from '../../scene/scene';
import { isInMetres, namesOf, sizesOf, titleOf, type Solved } from './products';
import { ringsOfRows } from './touching';
import { principalComponents, typicalRows, vectorsOf } from './vectors';

/** Up to this many clusters have their numbers written on them. */
const MOST_NUMBERED = 60;

const colourOf = (label: number): string => (label < 0 ? GREY : PALETTE[label % PALETTE.length]);

/** Where the rows are drawn, and what that shows if it is not their places. */
function layoutOf({ file }: Solved): { points: PointSet; isLonLat: boolean; note?: string } {
  if ('matrix' in file && file.points) return { points: file.points, isLonLat: true };
  if (!('matrix' in file) && file.points.dimension <= 2 && !file.points.coords.includes(NaN))
    return { points: file.points, isLonLat: isInMetres(file) };
  const { flat, share } = principalComponents(vectorsOf(file));
  const note =
    'matrix' in file
      ? 'Items with like distances are drawn together'
      : `The first two principal components, with ${Math.round(100 * share)}% of the variance`;
  return { points: flat, isLonLat: false, note };
}

/** A map or a scatter plot, coloured by cluster. Polygons are filled. */
export function drawScatter(solved: Solved): Scene {
  const { file, size, labels = new Int32Array(size) } = solved;
  const table = 'matrix' in file ? undefined : file.table;
  const found = table ? ringsOfRows(table) : [];
  const shapes =
    found.length > 0 && found.every((rings) => rings !== undefined) ? found : undefined;
  const outline = shapes && Float64Array.from(shapes.flat(2).flatMap(([x, y]) => [x, y]));
  const { points, isLonLat, note } = shapes
    ? {
        points: { coords: Float64Array.from(shapes.flatMap(middleOf)), dimension: 2 },
        isLonLat: table?.crs?.isGeographic ?? (isInMetres(file) || table?.position !== undefined),
        note: undefined,
      }
    : layoutOf(solved);
  const map = mapOf(
    titleOf(solved),
    [outline ? { coords: outline, dimension: 2 } : points],
    isLonLat,
  );
  const rows = labels.map((_, row) => row);
  if (shapes) {
    map.areas(
      shapes.map((rings, row) => ({ rings, colour: colourOf(labels[row]), row })),
      0.7,
    );
    map.lines(shapes.flat(), { colour: '#ffffff', width: sizeFor(size, 1) });
  }
  for (const colour of shapes ? [] : [GREY, ...PALETTE]) {
    const own = rows.filter((row) => colourOf(labels[row]) === colour);
    if (own.length > 0)
      map.dots(along(points, own), { colour, radius: 0.3 + sizeFor(4 * size, 4.5), rows: own });
  }
  const sizes = sizesOf(labels);
  if (sizes.length > PALETTE.length)
    map.explain('dot', PALETTE, `${counted(sizes.length, 'cluster')}; the colours repeat`);
  else sizes.forEach((_, label) => map.explain('dot', colourOf(label), `cluster ${label}`));
  if (labels.includes(-1)) map.explain('dot', GREY, 'noise');
  if (sizes.length > PALETTE.length && sizes.length <= MOST_NUMBERED) {
    const typical = typicalRows(file, labels, sizes);
    map.labels(
      sizes.length,
      (label) => xyOf(points, typical[label]),
      () => Array.from(sizes, (_, label) => `cluster ${label}`),
    );
  }
  map.labels(
    size,
    (row) => xyOf(points, row),
    () => namesOf(file),
  );
  const scene = map.build();
  if (!note) return scene;
  scene.layers.push({ kind: 'text', text: note, x: 16, y: 18, size: 13, colour: INK });
  return { ...scene, scale: undefined };
}

function middleOf([ring]: [number, number][][]): number[] {
  return [0, 1].map(
    (axis) =>
      (ring.reduce((low, point) => Math.min(low, point[axis]), Infinity) +
        ring.reduce((high, point) => Math.max(high, point[axis]), -Infinity)) /
      2,
  );
}
