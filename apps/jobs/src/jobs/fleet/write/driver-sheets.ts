// One page of HTML with a sheet for each driver. It has no scripts, and loads nothing.
import type { Stretch } from '@nnchain/routing';
import { SceneBuilder } from '../../../scene/builder';
import { INK } from '../../../scene/colours';
import { xyOf, type XY } from '../../../scene/geometry';
import { svgOf } from '../../../scene/to-svg';
import { batched, type Chunks } from '../../../write/chunks';
import { escapeXml as escape } from '../../../write/xml';
import type { Day, Planned } from '../day';
import { roundsOf, waysOf, type Call, type Round, type Way } from '../rounds';
import { distanceOf, hoursOf, timeOf, windowsText } from '../words';
import { mapAround } from './map';
import { figuresOf, titleOf } from './summary';
import { isPhoneColumn } from './table';

/** A street that is followed for fewer metres than this is only crossed. */
const SHORTEST_STRETCH = 25;
/** In the map's pixels, of which it has 1,000. */
const MARKER = 19;

const STYLE = `
body { font: 16px/1.35 system-ui, sans-serif; color: ${INK}; max-width: 50rem; margin: auto; padding: 0 0.75rem; overflow-wrap: anywhere; }
h1 { font-size: 1.2rem; } h2 { margin: 1.5rem 0 0; } p { margin: 0.2rem 0; } nav a { margin-right: 1rem; line-height: 2; }
svg { display: block; width: 100%; height: auto; max-height: 75vh; margin: 0.5rem 0; }
table { width: 100%; border-collapse: collapse; } tr { border-top: 1px solid #ccd; break-inside: avoid; }
td, th { padding: 0.3rem 0.5rem 0.3rem 0; text-align: left; vertical-align: top; }
th, .time { width: 1%; white-space: nowrap; } .way { color: #555; font-size: 0.85em; } .field { margin-right: 0.8em; }
@page { margin: 12mm; }
@media print {
  body { font-size: 8.5pt; line-height: 1.2; max-width: none; padding: 0; } header { display: none; } h2 { margin: 0; }
  section + section { break-before: page; } svg { max-height: clamp(50mm, 225mm - var(--stops) * 8.5mm, 120mm); } td, th { padding: 0.5mm 2mm 0.5mm 0; }
  p { margin: 0; } td p:not(.way) { display: inline; margin-right: 0.8em; } a { color: inherit; text-decoration: none; }
}`;

export function driverSheets(planned: Planned): Chunks {
  const { day } = planned;
  const { rounds, missed } = roundsOf(planned);
  const ways = waysOf(day, rounds);
  const title = escape(titleOf(planned));
  function* pieces(): Generator<string> {
    yield '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n<meta name="viewport" content="width=device-width, initial-scale=1">\n';
    yield `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">\n`;
    yield `<title>${title}</title>\n<style>${STYLE}\n</style>\n<header>\n<h1>${title}</h1>\n`;
    yield `<nav>${rounds.map(({ name }, at) => `<a href="#vehicle-${at + 1}">${escape(name)}</a>`).join(' ')}</nav>\n`;
    for (const { name, unserved } of missed)
      yield `<p><b>Not served: ${escape(name)}</b>, ${escape(unserved.reason)}</p>\n`;
    yield '</header>\n';
    for (const [at, round] of rounds.entries()) {
      yield `<section id="vehicle-${at + 1}" style="--stops: ${round.calls.length}">\n<h2 style="color: ${round.colour}">${escape(round.name)}</h2>\n<p>${escape(figuresOf(day, round))}</p>\n`;
      yield* roundMap(day, round, ways[at]);
      yield `<table>\n${rowsOf(day, round, ways[at]).join('\n')}\n</table>\n</section>\n`;
    }
    yield '</html>\n';
  }
  return batched(pieces());
}

function* roundMap(
  day: Day,
  { name, colour, calls, locations, vehicle }: Round,
  { path }: Way,
): Generator<string> {
  if (!day.map) return;
  const { points } = day.map;
  const picture = mapAround(name, day, [...path, ...locations.map((at) => xyOf(points, at))]);
  const depots = [vehicle.start ?? [], vehicle.end ?? []].flat().map((at) => xyOf(points, at));
  picture
    .lines([path], { colour, width: 4, arrows: colour })
    .dots(depots, { colour: INK, radius: 12 })
    .explain('dot', INK, 'depot');
  const scene = picture.build();
  const stops = calls.flatMap(({ task, number = 0 }) =>
    task ? [{ number, place: picture.place(xyOf(points, task.at)) }] : [],
  );
  const radius = stops.length > 40 ? MARKER / 1.6 : MARKER;
  const [leaders, markers] = [new SceneBuilder(name), new SceneBuilder(name)];
  const taken = depots.map((depot) => picture.place(depot));
  for (const { number, place } of stops) {
    const [x, y] = freeSpot(place, taken, radius, scene);
    taken.push([x, y]);
    leaders
      .lines([[place, [x, y]]], { colour: INK, width: 1.5 })
      .dots([place], { colour: INK, radius: 4 });
    markers
      .dots([[x, y]], { colour: '#fff', radius: radius + 2 })
      .dots([[x, y]], { colour, radius });
    markers.text(String(number), [x, y + 0.4 * radius], {
      size: Math.round(1.15 * radius),
      colour: '#fff',
      anchor: 'middle',
    });
  }
  // Inside HTML, a picture needs no namespace.
  for (const chunk of svgOf({
    ...scene,
    layers: [...scene.layers, ...leaders.build().layers, ...markers.build().layers],
  }))
    yield String(chunk).replace(/^<svg xmlns="[^"]*"/, '<svg role="img"');
}

/** The nearest spot, along a spiral, where a marker hides no other. */
function freeSpot(
  [x, y]: XY,
  taken: XY[],
  radius: number,
  { width, height }: { width: number; height: number },
): XY {
  for (let turn = 0; turn < 100; turn++) {
    const reach = radius * Math.sqrt(turn);
    const [u, v] = [x + reach * Math.cos(2.4 * turn), y + reach * Math.sin(2.4 * turn)];
    const isInside = Math.min(u, v, width - u, height - v) >= radius;
    if (isInside && taken.every(([a, b]) => Math.hypot(a - u, b - v) >= 2 * radius)) return [u, v];
  }
  return [x, y];
}

function rowsOf(day: Day, { route, vehicle, calls }: Round, { streetsTo }: Way): string[] {
  const row = (mark: string | number, time: number, body: string): string =>
    `<tr><th>${mark}</th><td class="time">${timeOf(day, time)}</td><td>${body}</td></tr>`;
  const place = (at: number): string => escape(day.placeNames?.[at] ?? 'the depot');
  let before = { distance: 0, travelTime: 0 };
  let leg = vehicle.start === undefined ? 0 : 1;
  const wayTo = (next: typeof before): string => {
    const figures = [
      day.hasDistances && distanceOf(day, next.distance - before.distance),
      day.hasClock && hoursOf(next.travelTime - before.travelTime),
    ];
    const streets = streetNames(streetsTo?.[leg++] ?? []);
    const isStill = next.travelTime === before.travelTime;
    before = next;
    return isStill
      ? ''
      : `<p class="way">${figures.filter(Boolean).join(', ')}${streets && `: ${escape(streets)}`}</p>`;
  };
  return [
    vehicle.start === undefined
      ? []
      : row('', route.departure, `<p><b>Leave ${place(vehicle.start)}</b></p>`),
    calls.map((call) => {
      const { visit, number } = call;
      if (number !== undefined)
        return row(number, visit.arrival, wayTo(visit) + stopText(day, call));
      return row('', visit.start, `<p><b>Break</b> until ${timeOf(day, visit.departure)}</p>`);
    }),
    vehicle.end === undefined
      ? []
      : row('', route.arrival, `${wayTo(route)}<p><b>End at ${place(vehicle.end)}</b></p>`),
  ].flat();
}

function streetNames(stretches: Stretch[]): string {
  const named = stretches.filter(({ name }) => name !== '');
  const long = named.filter(
    ({ length }, at) => length >= SHORTEST_STRETCH || at === named.length - 1,
  );
  return long
    .map(({ name }) => name)
    .filter((name, at, all) => name !== all[at - 1])
    .join(' → ');
}

function stopText(day: Day, { name, row, visit, task }: Call): string {
  const action = { stop: '', break: '', pickup: 'Pick up at ', delivery: 'Deliver to ' }[
    visit.kind
  ];
  const partner =
    visit.kind === 'pickup'
      ? ` for ${day.labels.delivery[visit.index].name}`
      : visit.kind === 'delivery'
        ? ` from ${day.labels.pickup[visit.index].name}`
        : '';
  const waits = timeOf(day, visit.start) !== timeOf(day, visit.arrival);
  const times = [windowsText(day, task?.windows), waits && `wait until ${timeOf(day, visit.start)}`]
    .filter(Boolean)
    .join('; ');
  const { table, rows = [], shownColumns = [] } = day.sheet ?? {};
  const fields = shownColumns.flatMap((column) => {
    const [header, cell] = [
      table?.columns[column] ?? '',
      row === undefined ? '' : rows[row][column].trim(),
    ];
    const isPhone = isPhoneColumn(header) && /^\+?[\d ()./-]{5,30}$/.test(cell);
    const value = isPhone
      ? `<a href="tel:${cell.replace('(0)', '').replace(/[^+\d]/g, '')}">${cell}</a>`
      : escape(cell);
    return cell === '' ? [] : `<span class="field">${escape(header)}: ${value}</span>`;
  });
  return `<p><b>${action}${escape(name)}</b>${escape(partner)}${times && ` (${times})`}</p>${fields.length > 0 ? `<p>${fields.join(' ')}</p>` : ''}`;
}
