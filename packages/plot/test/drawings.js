import { readFileSync } from 'node:fs';

export const caseText = (name) => readFileSync(new URL(`cases/${name}`, import.meta.url), 'utf8');

export const svgOf = (body) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="100mm" viewBox="0 0 100 100" stroke="black" fill="none">${body}</svg>`;

const SHAPES = `<g id="a" class="x"><path d="M5 5H20M80 80H95"/><circle id="c" cx="50" cy="50" r="9"/><path d="M5 90H30"/></g>
<g><rect x="60" y="5" width="20" height="20"/><path d="M22 5H40" stroke="blue"/><use href="#c" x="20" class="u"/></g>`;

/** Drawings whose strokes would change if selectors found them in other places. */
export const STYLED = Object.fromEntries([
  ...[
    'group-id',
    'shape-to-path',
    'use-selector',
    'nth-child',
    'prefix',
    'transform-origin',
    'same-clip',
  ].map((name) => [name, caseText(`${name}.svg`)]),
  ...[
    'path + circle, circle ~ path { stroke: red }',
    'path:first-child { stroke: red !important } g > :last-child { stroke: green }',
    'path { stroke: red !important; stroke-width: 3 } #c { stroke: green }',
    '[r="9"], [d^="M5 5"] { stroke: red } rect { stroke-dasharray: 3 }',
    '@media screen { #a :not(circle) { stroke: red } } @media print { path { display: none } }',
    'g g { stroke: red; opacity: .3 } use { stroke: green }',
    'path:nth-of-type(2) { display: none } .u { transform: translate(0, 20px) }',
    'svg { --pen: red } circle { stroke: var(--pen) }',
  ].map((css) => [css, svgOf(`<g><style>${css}</style>${SHAPES}</g>`)]),
]);

export const boxOf = (points) =>
  [Math.min, Math.max].flatMap((pick) =>
    [0, 1].map((axis) => points.reduce((most, point) => pick(most, point[axis]), points[0][axis])),
  );

/** A DXF file from its sections, each of which is group codes and values with spaces between. */
export function dxfOf(entities, { blocks = '', tables = '', units = 4 } = {}) {
  const sections = {
    HEADER: `9 $INSUNITS 70 ${units}`,
    TABLES: tables,
    BLOCKS: blocks,
    ENTITIES: entities,
  };
  const text = Object.entries(sections).map(
    ([name, body]) => `0 SECTION 2 ${name} ${body} 0 ENDSEC`,
  );
  return `${text.join(' ')} 0 EOF`.split(/\s+/).join('\n');
}
