import { roof } from '@nnchain/straight-skeleton';
import { counted, formatLength } from '../../messages';
import { named } from '../../names';
import type { XY } from '../../scene/geometry';
import { mapOf, sizeFor, type Area } from '../../scene/builder';
import { INK, PALETTE } from '../../scene/colours';
import type { Scene } from '../../scene/scene';
import type { AnswerTable } from '../../write/answer-table';
import type { Chunks } from '../../write/chunks';
import { featureCollection, type Feature } from '../../write/geojson';
import type { Mesh } from '../../write/mesh';
import { facesOf, type Answer, type SkeletonOptions, type Solved } from './solved';

const verticesOf = ({ skeleton }: Solved): number => skeleton.faceStarts.length - 1;
const depthOf = ({ skeleton }: Solved): number => skeleton.nodes.at(-1) ?? 0;

function titleOf({ all }: Answer): string {
  const vertices = all.reduce((sum, item) => sum + verticesOf(item), 0);
  return `Straight skeleton of ${counted(all.length, 'polygon')} with ${vertices.toLocaleString('en-US')} vertices`;
}

export function summary(answer: Answer): string {
  const { all, isLonLat } = answer;
  const depth = all.reduce((most, item) => Math.max(most, depthOf(item)), 0);
  const reading = isLonLat
    ? `lon/lat, solved in metres (${named('planar')} overrides)`
    : `planar (${named('lonlat')} overrides)`;
  return `${titleOf(answer)}: the deepest point is ${formatLength(depth)}${isLonLat ? ' m' : ''} inside\nCoordinates: ${reading}`;
}

export function result({ results }: Answer): object {
  return results.map(
    (item) =>
      item && {
        ...item.skeleton,
        offsets: item.offsets,
        centreLines: item.centreLines,
        roof: item.roof && {
          positions: [...item.roof.positions],
          triangles: [...item.roof.triangles],
        },
      },
  );
}

export function table({ all }: Answer): AnswerTable {
  const columns: AnswerTable['columns'] = {
    name: (row) => nameOf(all[row]),
    vertices: (row) => verticesOf(all[row]),
    depth: (row) => depthOf(all[row]),
  };
  return { count: all.length, columns };
}

export const geojson = ({ all, options, crs }: Answer): Chunks =>
  featureCollection(
    all.flatMap((item) => featuresOf(item, options)),
    crs,
  );

export const meshes = ({ all }: Answer): Mesh[] => all.map((item) => meshOf(item, all[0]));

function nameOf({ shape, polygon }: Solved): string {
  const { name } = shape.properties;
  return typeof name === 'string' ? name : `polygon ${polygon}`;
}

function placeOf({ skeleton: { nodes }, plane }: Solved, node: number): XY {
  return plane.toFile([nodes[3 * node], nodes[3 * node + 1]]);
}

/** The offsets and centre lines if any were asked for, and else the faces. The user's properties win over ours. */
function featuresOf(item: Solved, { offset = [] }: SkeletonOptions): Feature[] {
  const { shape, polygon, plane, skeleton, offsets = [], centreLines } = item;
  const feature = (added: object, type: string, coordinates: unknown): Feature => [
    JSON.stringify({
      type: 'Feature',
      id: shape.id,
      properties: { polygon, ...added, ...shape.properties },
      geometry: { type, coordinates },
    }),
  ];
  const inFile = (lines: XY[][]): XY[][] => lines.map((line) => line.map(plane.toFile));
  const features = offsets.map((polygons, at) =>
    feature({ offset: offset[at] }, 'MultiPolygon', polygons.map(inFile)),
  );
  if (centreLines) features.push(feature({}, 'MultiLineString', inFile(centreLines)));
  if (features.length > 0) return features;
  return facesOf(skeleton).map(({ edge, face }) => {
    const depth = face.reduce((most, node) => Math.max(most, skeleton.nodes[3 * node + 2]), 0);
    return feature({ edge, depth }, 'Polygon', [
      [...face, face[0]].map((node) => placeOf(item, node)),
    ]);
  });
}

/** All the roofs share the first polygon's plane. */
function meshOf(item: Solved, first: Solved): Mesh {
  const { plane, skeleton } = item;
  const { positions: own, triangles } = item.roof ?? roof(skeleton);
  const positions = Float64Array.from(own);
  for (let at = 0; at < positions.length; at += 3) {
    positions.set(first.plane.toPlane(plane.toFile([positions[at], positions[at + 1]])), at);
  }
  return { name: nameOf(item), positions, triangles };
}

/** Each face is shaded by the way that it slopes, with the light from the north-west. */
export function scene(answer: Answer): Scene {
  const { all, isLonLat } = answer;
  const outlines = all.flatMap(({ outline }) => outline.map((ring) => [...ring, ring[0]]));
  const offsets = all.flatMap(({ offsets = [], plane }) =>
    offsets.flat(2).map((ring) => ring.map(plane.toFile)),
  );
  const centres = all.flatMap(({ centreLines = [], plane }) =>
    centreLines.map((line) => line.map(plane.toFile)),
  );
  const coords = Float64Array.from([...outlines, ...offsets].flat(2));
  const picture = mapOf(titleOf(answer), [{ coords, dimension: 2 }], isLonLat);
  const width = sizeFor(coords.length, 2);
  function* faces(): Generator<Area> {
    for (const [row, item] of all.entries()) {
      for (const { face, angle } of facesOf(item.skeleton)) {
        const ring = face
          .map((node) => placeOf(item, node))
          .map(([x, y]): XY => [picture.frame.unwrapped(x), y]);
        const lightness = Math.round(58 - 24 * Math.cos(angle - Math.PI / 4));
        yield { rings: [ring], colour: `hsl(16,55%,${lightness}%)`, row };
      }
    }
  }
  picture.areas(faces());
  picture.lines(outlines, { colour: INK, width });
  if (offsets.length > 0)
    picture.lines(offsets, { colour: PALETTE[0], width }).explain('line', PALETTE[0], 'offset');
  if (centres.length > 0)
    picture
      .lines(centres, { colour: PALETTE[2], width })
      .explain('line', PALETTE[2], 'centre line');
  return picture.build();
}
