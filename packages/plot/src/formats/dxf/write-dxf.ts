// DXF of release 12, which every cutter's program reads. It has no splines or ellipses, so those become polylines.
import { isStroke, uprightSubpaths, type Drawing } from '../../drawing';
import { isSamePlace, type XY } from '../../geometry/lines';
import { endOf, isLine, startOf, type Subpath } from '../../geometry/segments';
import { angleFrom, circleOf, isCircular, movesOf } from '../../geometry/toolpath';
import { decimal } from '../../words';
import { indexOf } from './colours';

const group = (code: number, value: string | number): string =>
  `${String(code).padStart(3)}\n${typeof value === 'number' ? decimal(value, 9) : value}\n`;
const point = (code: number, [x, y]: XY): string => group(code, x) + group(code + 10, y);
const section = (name: string): string => group(0, 'SECTION') + group(2, name);
const table = (name: string, entries: string[]): string =>
  group(0, 'TABLE') +
  group(2, name) +
  group(70, entries.length) +
  entries.join('') +
  group(0, 'ENDTAB');

/** A name without the signs that DXF forbids in one, and in ASCII. */
function layerName(name: string): string {
  const safe = name
    .trim()
    .slice(0, 100)
    .replace(/[<>/\\":;?*|=,`\p{Cc}]/gu, '_');
  return (
    safe.replace(
      /[^ -~]/g,
      (sign) => `\\U+${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`,
    ) || '0'
  );
}

export function* writeDxf(drawing: Drawing): Generator<string> {
  const strokes = drawing.items.filter(isStroke);
  const colours = new Map(
    [...new Set(strokes.map(({ pen }) => pen))].map((pen) => [pen, indexOf(pen)]),
  );
  const layers = new Map<string, { name: string; colour: number }>();
  const placed = strokes.map(({ layer, pen }) => {
    const [name, colour] = [layerName(layer.name), colours.get(pen) ?? 7];
    const entry = layers.get(name.toUpperCase()) ?? { name, colour };
    layers.set(name.toUpperCase(), entry);
    return group(8, entry.name) + (colour === entry.colour ? '' : group(62, colour));
  });

  yield (
    section('HEADER') +
    group(9, '$ACADVER') +
    group(1, 'AC1009') +
    group(9, '$INSUNITS') +
    group(70, 4) +
    group(0, 'ENDSEC')
  );
  yield section('TABLES');
  yield table('LTYPE', [
    group(0, 'LTYPE') +
      group(2, 'CONTINUOUS') +
      group(70, 0) +
      group(3, 'Solid') +
      group(72, 65) +
      group(73, 0) +
      group(40, 0),
  ]);
  yield table(
    'LAYER',
    [...layers.values()].map(
      ({ name, colour }) =>
        group(0, 'LAYER') +
        group(2, name) +
        group(70, 0) +
        group(62, colour) +
        group(6, 'CONTINUOUS'),
    ),
  );
  yield group(0, 'ENDSEC') + section('ENTITIES');
  for (const [at, stroke] of strokes.entries())
    for (const subpath of uprightSubpaths(drawing, stroke))
      yield entityOf(subpath, (type) => group(0, type) + placed[at]);
  yield group(0, 'ENDSEC') + group(0, 'EOF');
}

function entityOf(subpath: Subpath, begin: (type: string) => string): string {
  const round = circleOf(subpath);
  if (round) return begin('CIRCLE') + point(10, round.centre) + group(40, round.radii[0]);
  const moves = subpath.segments.flatMap(movesOf);
  const [first] = moves;
  if (moves.length === 1 && isLine(first))
    return begin('LINE') + point(10, startOf(first)) + point(11, endOf(first));
  // An ARC always runs counter-clockwise.
  if (moves.length === 1 && isCircular(first) && first.sweep > 0) {
    const [from, to] = [first.from, first.to].map(
      (end) => ((angleFrom(first.centre, end) * 180) / Math.PI + 360) % 360,
    );
    return (
      begin('ARC') +
      point(10, first.centre) +
      group(40, first.radii[0]) +
      group(50, from) +
      group(51, to)
    );
  }
  const end = endOf(moves[moves.length - 1]);
  const isClosed = isSamePlace(startOf(first), end);
  const vertices = moves.map(
    (move) =>
      begin('VERTEX') +
      point(10, startOf(move)) +
      (isCircular(move) ? group(42, Math.tan(move.sweep / 4)) : ''),
  );
  if (!isClosed) vertices.push(begin('VERTEX') + point(10, end));
  return (
    begin('POLYLINE') +
    group(66, 1) +
    point(10, [0, 0]) +
    group(30, 0) +
    group(70, +isClosed) +
    vertices.join('') +
    begin('SEQEND')
  );
}
