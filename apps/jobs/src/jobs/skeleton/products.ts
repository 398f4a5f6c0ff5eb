import { counted, formatLength } from '../../messages';
import { named } from '../../names';
import type { XY } from '../../scene/geometry';
import { mapOf, sizeFor, type Area } from '../../scene/builder';
import { INK, PALETTE } from '../../scene/colours';
import type { Scene } from '../../scene/scene';
import type { AnswerTable } from '../../write/answer-table';
import type { Chunks } from '../../write/chunks';
import { featureCollection, type Feature } from '../../write/geojson';
import { cutLines, cutPolygons } from './date-line';
import { areaOf, slopesOf } from './house';
import { shellOf } from './meshes';
import { facesOf } from './faces';
import { nameOf, type Answer, type SkeletonOptions, type Solved } from './solved';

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

export function result({ results, hasRoofs }: Answer): object {
  return results.map((item) => {
    if (!item) return null;
    const shell = hasRoofs ? shellOf(item) : undefined;
    return {
      ...item.skeleton,
      offsets: item.offsets,
      centreLines: item.centreLines,
      roof: shell && {
        positions: [...shell.positions],
        triangles: [...shell.triangles],
        kinds: shell.kinds && [...shell.kinds],
      },
    };
  });
}

export function table({ all }: Answer): AnswerTable {
  const columns: AnswerTable['columns'] = {
    name: (row) => nameOf(all[row]),
    vertices: (row) => verticesOf(all[row]),
    depth: (row) => depthOf(all[row]),
    area: (row) => areaOf(all[row].house.rings),
    height: (row) => all[row].house.height,
    'wall height': (row) => all[row].house.wallHeight,
    pitch: (row) => all[row].house.pitch,
    gables: (row) => all[row].house.gables,
  };
  return { count: all.length, columns };
}

export const geojson = ({ all, options, crs, isLonLat }: Answer): Chunks =>
  featureCollection(
    all.flatMap((item) => featuresOf(item, options, isLonLat)),
    crs,
  );

function placeOf({ skeleton: { nodes }, plane }: Solved, node: number): XY {
  return plane.toFile([nodes[3 * node], nodes[3 * node + 1]]);
}

/** The offsets and centre lines if any were asked for, and else the faces. The user's properties win over ours. */
function featuresOf(item: Solved, { offset = [] }: SkeletonOptions, isLonLat: boolean): Feature[] {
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
  // A file whose longitudes run on past 180° gets them back that way.
  const isCut = isLonLat && item.outline[0].every(([x]) => Math.abs(x) <= 180);
  const cut = (polygons: XY[][][]): XY[][][] => (isCut ? cutPolygons(polygons) : polygons);
  const features = offsets.map((polygons, at) =>
    feature({ offset: offset[at] }, 'MultiPolygon', cut(polygons.map(inFile))),
  );
  if (centreLines) {
    const lines = inFile(centreLines);
    features.push(feature({}, 'MultiLineString', isCut ? cutLines(lines) : lines));
  }
  if (features.length > 0) return features;
  return facesOf(skeleton).map(({ edge, face }) => {
    const depth = face.reduce((most, node) => Math.max(most, skeleton.nodes[3 * node + 2]), 0);
    const parts = cut([[[...face, face[0]].map((node) => placeOf(item, node))]]);
    return parts.length === 1
      ? feature({ edge, depth }, 'Polygon', parts[0])
      : feature({ edge, depth }, 'MultiPolygon', parts);
  });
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
  const slopes = all.map(({ house, plane, skeleton }) =>
    slopesOf(house, skeleton).map(({ ring, angle }) => ({ ring: ring.map(plane.toFile), angle })),
  );
  const coords = Float64Array.from(
    [...outlines, ...offsets, ...slopes.flat().map(({ ring }) => ring)].flat(2),
  );
  const picture = mapOf(titleOf(answer), [{ coords, dimension: 2 }], isLonLat);
  const width = sizeFor(2 * [...outlines, ...offsets].flat().length, 2);
  function* faces(): Generator<Area> {
    for (const [row, own] of slopes.entries()) {
      for (const { ring: places, angle } of own) {
        const ring = places.map(([x, y]): XY => [picture.frame.unwrapped(x), y]);
        const lightness =
          angle === undefined ? 58 : Math.round(58 - 24 * Math.cos(angle - Math.PI / 4));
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
