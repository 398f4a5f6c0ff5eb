// What each building should look like, from its OpenStreetMap tags and the options.
import { counted, quoted } from '../../messages';

type Shape = 'hipped' | 'gabled' | 'flat';

export interface DesignOptions {
  pitch?: number;
  /** Edge numbers, or true for the ends of wings. */
  gables?: number[] | boolean;
  roofShape?: Shape;
  roofHeight?: number;
  height?: number;
  wallHeight?: number;
  levels?: number;
  levelHeight?: number;
  overhang?: number;
}

export interface Design {
  pitch: number;
  /** Whether the pitch is more than a default. */
  hasPitch: boolean;
  gables?: number[] | 'auto';
  roofHeight?: number;
  /** To the top of the roof. If it is given, the walls take what the roof leaves. */
  height?: number;
  wallHeight?: number;
  overhang?: number;
}

/** Counts a building for a warning. */
export type Note = (message: string) => void;

const NEAREST_SHAPES: Record<Shape, RegExp> = {
  gabled: /gable|gambrel|saltbox|^(half-hipped|round|pitched)$/,
  hipped: /hipped|^(pyramidal|mansard|dome|onion|cone)$/,
  flat: /^(flat|skillion|lean_to|sawtooth|butterfly)$/,
};
const SHAPES = Object.keys(NEAREST_SHAPES) as Shape[];
const MOST_WARNINGS = 12;
const NUMBER = String.raw`(\d+(?:[.,]\d*)?|\.\d+)`;
const METRES = new RegExp(`^${NUMBER} *(?:m|met(?:er|re)s?)?$`);
const FEET = new RegExp(`^${NUMBER} *(?:'|′|ft|feet)(?: *${NUMBER} *(?:"|″|in))?$`);
const PLAIN = new RegExp(`^${NUMBER} *(?:°|deg|degrees)?$`);

const numberIn = (text = 'NaN'): number => Number(text.replace(',', '.'));
const plainNumber = (text: string): number => numberIn(PLAIN.exec(text)?.[1]);

function metres(text: string): number {
  const [, feet, inches = '0'] = FEET.exec(text) ?? ([] as (string | undefined)[]);
  return feet
    ? 0.3048 * numberIn(feet) + 0.0254 * numberIn(inches)
    : numberIn(METRES.exec(text)?.[1]);
}

export class Designs {
  private readonly counts = new Map<string, number>();

  constructor(private readonly options: DesignOptions) {}

  get areAskedFor(): boolean {
    const { pitch, gables, roofShape, roofHeight, height, wallHeight, levels, overhang } =
      this.options;
    return [pitch, gables, roofShape, roofHeight, height, wallHeight, levels, overhang].some(
      (value) => value !== undefined,
    );
  }

  readonly note: Note = (message) =>
    void this.counts.set(message, (this.counts.get(message) ?? 0) + 1);

  report(warn: (message: string) => void): void {
    const all = [...this.counts].sort((a, b) => b[1] - a[1]);
    for (const [message, count] of all.slice(0, MOST_WARNINGS))
      warn(`${message} (${counted(count, 'building')})`);
    if (all.length > MOST_WARNINGS)
      warn(`there are ${all.length - MOST_WARNINGS} more such warnings`);
  }

  /** A building's own tags come before the options. */
  of(properties: Record<string, unknown>): Design {
    const { options } = this;
    const read = (
      key: string,
      parse: (text: string) => number,
      limit = Infinity,
    ): number | undefined => {
      const text = tagOf(properties, key);
      if (text === '') return undefined;
      const value = parse(text);
      if (value < limit) return value;
      this.note(`${key} ${quoted(text)} is not understood, and is left out`);
      return undefined;
    };
    const [angle, ownRoof] = [read('roof:angle', plainNumber, 90), read('roof:height', metres)];
    // Exports write 0 for a height that is not known.
    const [ownHeight, ownLevels] = [
      read('height', metres) || undefined,
      read('building:levels', plainNumber),
    ];
    const levels = ownLevels ?? options.levels;
    const shape =
      this.shapeOf(tagOf(properties, 'roof:shape')) ??
      options.roofShape ??
      (options.gables ? 'gabled' : 'hipped');
    const gables = Array.isArray(options.gables) ? options.gables : 'auto';
    if (
      shape === 'gabled' &&
      gables === 'auto' &&
      tagOf(properties, 'roof:orientation') === 'across'
    )
      this.note('roof:orientation "across" is not followed, so ridges run along the wings');
    return {
      pitch: angle ?? options.pitch ?? 45,
      hasPitch: angle !== undefined || options.pitch !== undefined,
      gables: shape === 'gabled' ? gables : undefined,
      roofHeight:
        shape === 'flat' ? 0 : (ownRoof ?? (angle === undefined ? options.roofHeight : undefined)),
      height: ownHeight ?? (ownLevels === undefined ? options.height : undefined),
      wallHeight: levels === undefined ? options.wallHeight : levels * (options.levelHeight ?? 3),
      overhang: options.overhang,
    };
  }

  private shapeOf(text: string): Shape | undefined {
    if (text === '') return undefined;
    const shape = SHAPES.find((name) => NEAREST_SHAPES[name].test(text));
    if (shape !== text)
      this.note(
        `roof:shape ${quoted(text)} is ${shape ? `built as ${shape}` : 'not understood, and is left out'}`,
      );
    return shape;
  }
}

/** Tables often have capitals, or an underscore for the colon, and some converters keep the tags in an object of their own. */
function tagOf(properties: Record<string, unknown>, key: string): string {
  const tags = Object(properties.tags) as Record<string, unknown>;
  const plain = key.replace(':', '_');
  const value =
    properties[key] ??
    properties[plain] ??
    tags[key] ??
    Object.entries(properties).find(([name]) => name.toLowerCase() === plain)?.[1];
  return typeof value === 'string' || typeof value === 'number'
    ? String(value).trim().toLowerCase()
    : '';
}
