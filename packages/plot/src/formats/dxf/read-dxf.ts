import { inputError } from '@nnchain/spatial-index/toolkit';
import { MOST_COPIES, plainStroke, type Drawing, type Layer, type Stroke } from '../../drawing';
import { compose, type Matrix } from '../../geometry/matrix';
import { transformed, vertexCount, type Subpath } from '../../geometry/segments';
import { counted, quoted, Tally } from '../../words';
import { MILLIMETRES, type ReadSettings } from '../format';
import { hexOf, rgbOf } from './colours';
import { planeOf, subpathOf } from './entities';
import { entitiesOf, sectionsOf, type DxfRecord } from './groups';

/** Millimetres in each unit that $INSUNITS can name. */
const UNITS = [
  0, 25.4, 304.8, 1609344, 1, 10, 1e3, 1e6, 25.4e-6, 0.0254, 914.4, 1e-7, 1e-6, 1e-3, 100, 1e4, 1e5,
];
const MOST_LEVELS = 100;
const [BY_BLOCK, BY_LAYER] = [0, 256];

/** What the entities of a block take from its insert. */
interface Context {
  matrix: Matrix;
  layer: string;
  pen: string;
}

type Size = typeof MOST_COPIES;

export function readDxf(text: string, { skipInvalid = false, units }: ReadSettings): Drawing {
  const sections = sectionsOf(text);
  const header = sections.get('HEADER')?.[0];
  const at = header?.values.indexOf('$INSUNITS') ?? -1;
  const declared =
    header && at >= 0 && at + 1 < header.values.length ? UNITS[header.numberAt(at + 1)] : 0;
  const scale = units ? MILLIMETRES[units] : declared || 1;
  const reader = new Reader(sections, skipInvalid);
  const entities = entitiesOf(sections.get('ENTITIES') ?? []).filter(
    (entity) => entity.number(67) === 0,
  );
  reader.checkCopies(entities);
  for (const entity of entities)
    reader.draw(entity, { matrix: [scale, 0, 0, scale, 0, 0], layer: '0', pen: '#000000' });
  const warnings = reader.leftOut.warnings('left out');
  if (!units && !declared)
    warnings.unshift('it names no units, so they are taken as millimetres; `units` sets others');
  const items = [...reader.layers.values()].flatMap(({ strokes }) => strokes);
  return { format: 'dxf', warnings, items, isForCutting: true };
}

const keyOf = (record: DxfRecord): string => record.text(2)?.toUpperCase() ?? '';
const gridOf = (insert: DxfRecord): number[] =>
  [70, 71].map((code) => Math.max(1, Math.floor(insert.number(code, 1))));

class Reader {
  readonly leftOut = new Tally();
  readonly layers = new Map<string, { layer: Layer; strokes: Stroke[] }>();
  private readonly layerTable = new Map<string, DxfRecord>();
  private readonly blocks = new Map<string, DxfRecord>();
  private readonly shapes = new Map<DxfRecord, Subpath | undefined>();
  /** Undefined while a block's own size is being found. */
  private readonly sizes = new Map<DxfRecord, Size | undefined>();

  constructor(
    sections: Map<string, DxfRecord[]>,
    private readonly skipInvalid: boolean,
  ) {
    for (const record of sections.get('TABLES') ?? [])
      if (record.type === 'LAYER') this.layerTable.set(keyOf(record), record);
    let block: DxfRecord | undefined;
    for (const record of entitiesOf(sections.get('BLOCKS') ?? [])) {
      if (record.type === 'BLOCK') this.blocks.set(keyOf(record), (block = record));
      else if (record.type !== 'ENDBLK') block?.members.push(record);
    }
  }

  /** Arrays of blocks can draw without bound, so their copies are counted before any is made. */
  checkCopies(entities: DxfRecord[]): void {
    this.sizeOfAll(
      entities.filter(({ type }) => type === 'INSERT'),
      0,
    );
  }

  draw(entity: DxfRecord, outer: Context): void {
    const own = entity.text(8) ?? '0';
    const entry = this.layerTable.get((own === '0' ? outer.layer : own).toUpperCase());
    const name = entry?.text(2) ?? (own === '0' ? outer.layer : own);
    const isFrozen = entry !== undefined && (entry.number(70) & 1) > 0;
    const isOff = entry !== undefined && entry.number(62) < 0 && entity.type !== 'INSERT';
    if (isFrozen || isOff || entity.number(60) === 1) {
      this.leftOut.add('hidden object');
      return;
    }
    const index = entity.number(62, BY_LAYER);
    const source = index === BY_LAYER && entity.text(420) === undefined ? entry : entity;
    const pen =
      index === BY_BLOCK
        ? outer.pen
        : hexOf(source?.number(420, rgbOf(Math.abs(source.number(62, 7)))) ?? 0);
    if (entity.type === 'INSERT') {
      this.insert(entity, { matrix: outer.matrix, layer: name, pen });
      return;
    }

    const shape = this.shapes.get(entity) ?? this.shapeOf(entity);
    if (!shape) {
      this.leftOut.add(`${entity.type.slice(0, 30)} object`);
      return;
    }
    if (shape.segments.length === 0) return;
    const { layer, strokes } = this.layers.get(name) ?? { layer: { name }, strokes: [] };
    this.layers.set(name, { layer, strokes });
    strokes.push(
      plainStroke(transformed(shape, outer.matrix), { origin: entity.line, layer, pen, look: pen }),
    );
  }

  private insert(insert: DxfRecord, context: Context): void {
    const block = this.blocks.get(keyOf(insert));
    if (!block?.members.length) {
      this.leftOut.add(`missing or empty ${quoted(insert.text(2) ?? '')} block`);
      return;
    }
    const angle = (insert.number(50) * Math.PI) / 180;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const placed = compose(compose(context.matrix, planeOf(insert)), [
      cos,
      sin,
      -sin,
      cos,
      ...insert.point(10),
    ]);
    const [[x, y], sx, sy] = [block.point(10), insert.number(41, 1), insert.number(42, 1)];
    const [columns, rows] = gridOf(insert);
    for (let at = 0; at < columns * rows; at++) {
      // An array's spacing turns with the block, but is not scaled with it.
      const [dx, dy] = [
        (at % columns) * insert.number(44),
        Math.floor(at / columns) * insert.number(45),
      ];
      const matrix = compose(placed, [sx, 0, 0, sy, dx - sx * x, dy - sy * y]);
      for (const member of block.members) this.draw(member, { ...context, matrix });
    }
  }

  private shapeOf(entity: DxfRecord): Subpath | undefined {
    try {
      return subpathOf(entity);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      if (this.skipInvalid) return undefined;
      throw inputError('ERR_PARSE', `${error.message}; \`skipInvalid\` leaves it out`);
    }
  }

  private sizeOfAll(entities: DxfRecord[], level: number): Size {
    const total = { element: 0, point: 0 };
    for (const entity of entities) {
      const size = this.sizeOf(entity, level);
      for (const unit of ['element', 'point'] as const) {
        total[unit] += size[unit];
        if (total[unit] > MOST_COPIES[unit])
          throw inputError(
            'ERR_TOO_LARGE',
            `line ${entity.line}: copies of blocks draw more than the limit of ${counted(MOST_COPIES[unit], unit)}`,
          );
      }
    }
    return total;
  }

  private sizeOf(entity: DxfRecord, level: number): Size {
    const block = entity.type === 'INSERT' ? this.blocks.get(keyOf(entity)) : undefined;
    if (!block) {
      const shape = this.shapeOf(entity);
      this.shapes.set(entity, shape);
      return { element: 1, point: shape ? vertexCount(shape) : 0 };
    }
    let size = this.sizes.get(block);
    if (!size) {
      if (this.sizes.has(block) || level > MOST_LEVELS)
        throw inputError(
          'ERR_PARSE',
          `line ${entity.line}: the block ${quoted(keyOf(block))} holds itself, or lies more than ${MOST_LEVELS} blocks deep`,
        );
      this.sizes.set(block, undefined);
      size = this.sizeOfAll(block.members, level + 1);
      this.sizes.set(block, size);
    }
    const [columns, rows] = gridOf(entity);
    return { element: 1 + columns * rows * size.element, point: columns * rows * size.point };
  }
}
