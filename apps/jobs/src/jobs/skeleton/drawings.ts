// Outlines from SVG and DXF, and offsets and centre lines back to them.
import { drawingPolygons, readDrawing, writeDrawing, type ReadOptions } from '@nnchain/plot';
import { readOsmBuildings } from '@nnchain/routing';
import type { Host, InputFile } from '../../host';
import { counted, inFile, InputError, UsageError } from '../../messages';
import { named } from '../../names';
import { readDrawingFile } from '../../read/drawing';
import { readSource, unpacked } from '../../read/open';
import type { InputOptions } from '../../read/options';
import { looksLikeOsm } from '../../read/roads/network';
import type { XY } from '../../scene/geometry';
import type { Chunks } from '../../write/chunks';
import { polygonFile } from './polygon-file';
import { polygonsOf, type Polygons } from './polygons';
import { facesOf } from './faces';
import { type Answer, type Solved } from './solved';

type Options = InputOptions & Pick<ReadOptions, 'units'> & { planar?: boolean; lonlat?: boolean };

/** An SVG's root, or the start of a DXF file. */
const DRAWING =
  /^\s*(<[^]*?)?<(\w+:)?svg[\s>]|^\s*(999\s[^]*)?0\s+SECTION\b|^AutoCAD Binary|^AC10\d\d/;

export async function readPolygons(
  file: InputFile,
  options: Options,
  host: Host,
): Promise<Polygons> {
  const { name } = file;
  const bytes = await unpacked(file);
  if (looksLikeOsm(bytes)) return osmPolygons(name, bytes, options, host);
  // Without its zero bytes, UTF-16 reads as ASCII.
  const head = new TextDecoder().decode(bytes.subarray(0, 4096)).replace(/[\0\ufffd]/g, '');
  if (!DRAWING.test(head) || /<(\w+:)?kml[\s>]/.test(head))
    return polygonsOf(
      polygonFile(await readSource({ name, bytes }, options, host), options),
      options,
    );

  const drawing = await readDrawingFile({ name, bytes }, options, host);
  const { polygons, open } = drawingPolygons(drawing);
  if (polygons.length === 0) throw new InputError(`${name} has no closed outlines`);
  if (open > 0) host.warn(`${name}: left out, since not closed: ${counted(open, 'line')}`);
  const features = polygons.map(({ rings, layer }) => ({
    type: 'Feature',
    properties: layer ? { layer } : {},
    geometry: { type: 'Polygon', coordinates: rings },
  }));
  const place = ([, at]: readonly (string | number)[]): string =>
    `${name}, the outline from (${polygons[Number(at)].rings[0][0].map((value) => +value.toFixed(2)).join(', ')})`;
  const value = { type: 'FeatureCollection', features };
  const source = { name, warn: host.warn, format: drawing.format.toUpperCase(), value, place };
  const { pageWidth, pageHeight } = drawing;
  return {
    ...polygonsOf(source, { planar: !options.lonlat, lonlat: options.lonlat }),
    page: pageWidth && pageHeight ? [pageWidth, pageHeight] : undefined,
  };
}

function osmPolygons(
  name: string,
  bytes: Uint8Array,
  { planar }: Options,
  { warn }: Host,
): Polygons {
  if (planar)
    throw new UsageError(
      `${name} is OpenStreetMap data, which ${named('planar')} does not apply to`,
    );
  const onWarning = (message: string): void => warn(`${name}: ${message}`);
  const value = inFile(name, () => readOsmBuildings(bytes, { onWarning }));
  if (value.features.length === 0) throw new InputError(`${name} has no buildings`);
  const place = ([, at]: readonly (string | number)[]): string =>
    `${name}, ${value.features[Number(at)].id}`;
  return polygonsOf({ name, warn, format: 'OSM', value, place }, { lonlat: true });
}

export function checkPlanar({ file, isLonLat }: Polygons): void {
  if (isLonLat)
    throw new UsageError(
      `${file.name} is in lon/lat, which SVG and DXF cannot hold; write .geojson, or give ${named('planar')}`,
    );
}

/** A layer for each offset and one for the centre lines; or, if none was asked for, one for the skeleton. */
export function drawingOf({ all, options, page }: Answer, format: 'svg' | 'dxf'): Chunks {
  const layers = (options.offset ?? []).map((distance, at): [string, XY[][]] => [
    `offset ${distance}`,
    all.flatMap(({ offsets }) => offsets?.[at].flat() ?? []),
  ]);
  if (all.some(({ centreLines }) => centreLines))
    layers.push(['centre lines', all.flatMap(({ centreLines = [] }) => centreLines)]);
  if (layers.length === 0) layers.push(['skeleton', all.flatMap(edgesOf)]);
  const features = layers.map(([layer, lines]) => ({
    type: 'Feature',
    properties: { layer },
    geometry: { type: 'MultiLineString', coordinates: lines.filter(({ length }) => length > 1) },
  }));
  return [writeDrawing(readDrawing(features), format, { page })];
}

/** Each edge between two faces, once. */
function edgesOf({ skeleton }: Solved): XY[][] {
  const placeOf = (node: number): XY => [skeleton.nodes[3 * node], skeleton.nodes[3 * node + 1]];
  return facesOf(skeleton).flatMap(({ face }) =>
    face.flatMap((node, at) => {
      const next = face[(at + 1) % face.length];
      return at > 0 && node < next ? [[placeOf(node), placeOf(next)]] : [];
    }),
  );
}
