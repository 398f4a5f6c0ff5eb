import { along, xyOf, type XY } from '../../scene/geometry';
import { mapOf, sizeFor, upTo } from '../../scene/builder';
import { mapOfRoads, streetMap } from '../../scene/street-map';
import { GREY, INK, PALETTE } from '../../scene/colours';
import { labelsOf } from '../../read/points/points';
import type { Scene } from '../../scene/scene';
import { matchedRows } from './outcome';
import { titleOf, type Solved } from './products';

/** With more pairs than this, lines to shared partners would hide the districts. */
const MOST_SPOKES = 2000;
/** Up to this many right rows get colours that differ from their neighbours'. */
const MOST_COLOURED_APART = 3000;

/** Left rows with no partner are grey. Past two dimensions, the first two are drawn. */
export function scene(outcome: Solved): Scene {
  const title = titleOf(outcome);
  const {
    matching: { partners },
    left,
    right,
    network,
    streets,
    isLonLat,
  } = outcome;
  const extent = [left.points, right.points];
  const picture = network
    ? streetMap(title, network, extent)
    : streets
      ? mapOfRoads(title, streets.roads, extent)
      : mapOf(title, extent, isLonLat);
  const rows = matchedRows(outcome);
  const everyRight = upTo(right.points.count);
  const isShared = rows.length > new Set(rows.map((row) => partners[row])).size;
  const colours = isShared
    ? districtColours([...along(right.points, everyRight)].map((point) => picture.place(point)))
    : undefined;
  const radius = sizeFor(partners.length, 3.5);

  function* links(members: Int32Array): Generator<XY[]> {
    for (const row of members) yield [xyOf(left.points, row), xyOf(right.points, partners[row])];
  }

  const single = partners.map((_, row) => row).filter((row) => partners[row] < 0);
  picture.dots(along(left.points, single), { colour: GREY, radius, rows: single });
  PALETTE.forEach((colour, shade) => {
    const members = rows.filter((row) => (colours?.[partners[row]] ?? 0) === shade);
    if (!isShared || rows.length <= MOST_SPOKES)
      picture.lines(links(members), { colour, width: sizeFor(rows.length, 1.2), rows: members });
    picture.dots(along(left.points, members), {
      colour,
      radius: isShared ? Math.max(radius, 1) : radius,
      rows: members,
    });
  });
  if (left === right) {
    const others = rows.map((row) => partners[row]);
    picture.dots(along(left.points, others), { colour: PALETTE[0], radius, rows: others });
  } else {
    const style = isShared
      ? { colour: INK, radius: sizeFor(4 * everyRight.length, 5) }
      : { colour: PALETTE[1], radius };
    picture.dots(along(right.points, everyRight), style);
  }
  if (left === right) picture.explain('line', PALETTE[0], 'pair');
  else if (isShared)
    picture
      .explain('dot', PALETTE.slice(0, 3), 'first file, coloured by partner')
      .explain('dot', INK, 'second file');
  else picture.explain('dot', PALETTE[0], 'first file').explain('dot', PALETTE[1], 'second file');
  if (single.length > 0) picture.explain('dot', GREY, 'no partner');
  return picture
    .labels(
      everyRight.length,
      (row) => xyOf(right.points, row),
      () => labelsOf(right.table),
    )
    .build();
}

/** Each centre takes the colour whose nearest earlier use is farthest away. */
function districtColours(centres: XY[]): number[] {
  if (centres.length > MOST_COLOURED_APART) return centres.map((_, at) => at % PALETTE.length);
  const colours: number[] = [];
  for (const [x, y] of centres) {
    const gaps = PALETTE.map(() => Infinity);
    colours.forEach((colour, other) => {
      gaps[colour] = Math.min(
        gaps[colour],
        (centres[other][0] - x) ** 2 + (centres[other][1] - y) ** 2,
      );
    });
    colours.push(gaps.indexOf(Math.max(...gaps)));
  }
  return colours;
}
