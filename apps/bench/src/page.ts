import { parse, View } from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';
import { headline, tablesOf, topicOf, type Report } from './report';

const STYLE = `body{font:14px/1.4 sans-serif;margin:2em auto;max-width:72em;padding:0 1em}
table{border-collapse:collapse;width:100%}td,th{border-bottom:1px solid #ddd;padding:3px 8px;text-align:left}
.missed{background:#fde3e0}svg{max-width:100%;height:auto}`;

function escapeHtml(text: string): string {
  return text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** Time over size on log scales, a line for each series. Peers are dashed, with crosses. */
async function plot({ results, exponents }: Report, topic: string): Promise<string> {
  const values = results.flatMap(({ id, series, size, peer, figures }) => {
    if (topicOf(id) !== topic || !figures?.y) return [];
    const growth = series in exponents ? ` (n^${exponents[series].toFixed(2)})` : '';
    return [
      {
        series: series.slice(topic.length + 1) + growth,
        size,
        y: figures.y,
        code: peer ? 'peer' : 'nnchain',
      },
    ];
  });
  if (values.length === 0) return '';
  const domain = ['nnchain', 'peer'];
  const spec: TopLevelSpec = {
    width: 620,
    height: 380,
    data: { values },
    encoding: {
      x: { field: 'size', type: 'quantitative', scale: { type: 'log' }, axis: { format: '~s' } },
      y: { field: 'y', type: 'quantitative', scale: { type: 'log' }, title: 'time (Y)' },
      color: {
        field: 'series',
        scale: { scheme: 'category20' },
        legend: { symbolLimit: 0, labelLimit: 320 },
      },
    },
    layer: [
      {
        mark: 'line',
        encoding: { strokeDash: { field: 'code', scale: { domain }, legend: null } },
      },
      {
        mark: { type: 'point', filled: true, size: 70, opacity: 1 },
        encoding: { shape: { field: 'code', scale: { domain, range: ['circle', 'cross'] } } },
      },
    ],
  };
  return new View(parse(compile(spec).spec), { renderer: 'none' }).toSVG();
}

/** A page that needs no script and no network. */
export async function pageOf(report: Report): Promise<string> {
  const row = (tag: string, cells: string[]): string => {
    const mark = cells.some((cell) => /MISSED|FAILED/.test(cell)) ? ' class="missed"' : '';
    return `<tr${mark}>${cells.map((cell) => `<${tag}>${escapeHtml(cell)}</${tag}>`).join('')}</tr>\n`;
  };
  const parts = [
    `<!doctype html><meta charset="utf-8"><title>nnchain benchmarks</title><style>${STYLE}</style>`,
  ];
  parts.push(`<h1>nnchain benchmarks</h1><p>${escapeHtml(headline(report))}</p>`);
  for (const { title, header, rows } of tablesOf(report)) {
    const table = row('th', header) + rows.map((cells) => row('td', cells)).join('');
    parts.push(`<h2>${title}</h2>`, await plot(report, title), `<table>${table}</table>`);
  }
  return `${parts.join('\n')}\n`;
}
