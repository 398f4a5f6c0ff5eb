// A picture as plain data, which can be written as SVG or sent to a viewer. Places and sizes are
// in the pixels of the whole picture, with y down.

interface Marks {
  /** x and y in turn. */
  xy: Float32Array;
  /** For each mark, its row in the answer's table, or -1. */
  rows?: Int32Array;
}

/** Line i has the points from `starts[i]` up to `starts[i + 1]`. */
export interface Lines extends Marks {
  kind: 'lines';
  starts: Int32Array;
  colour: string;
  width: number;
  /** The colour of the arrowheads that show the direction, if there are to be any. */
  arrows?: string;
}

export interface Dots extends Marks {
  kind: 'dots';
  colour: string;
  radius: number;
}

/** Rings are stored as lines are. Area i has the rings from `firstRings[i]` up to `firstRings[i + 1]`. */
export interface Areas extends Marks {
  kind: 'areas';
  starts: Int32Array;
  firstRings: Int32Array;
  /** One for each area. */
  colours: string[];
  opacity: number;
}

/** Names beside points. Each is drawn only where there is room, and earlier ones come first. */
export interface Labels extends Marks {
  kind: 'labels';
  texts: string[];
  colour: string;
}

/** Text at a fixed place, as on a chart. */
export interface Text {
  kind: 'text';
  text: string;
  x: number;
  /** Of the baseline. */
  y: number;
  size: number;
  colour: string;
  anchor?: 'middle' | 'end';
  /** In degrees, clockwise. */
  angle?: number;
  row?: number;
}

export type Layer = Lines | Dots | Areas | Labels | Text;

export interface LegendEntry {
  mark: 'dot' | 'line' | 'arrow' | 'area';
  /** Several colours stand side by side. */
  colour: string | string[];
  text: string;
}

/** What a pixel stands for. On a map, it holds from north to south, and along the middle latitude. */
export interface Scale {
  perPixel: number;
  /** 'm' on a map. */
  unit?: string;
  /** The middle latitude of a map so tall that the scale differs across it. */
  latitude?: number;
}

/** A scene without its details. It can be sent to another thread. */
export interface SceneData {
  title: string;
  width: number;
  height: number;
  /** From the bottom up. */
  layers: Layer[];
  legend: LegendEntry[];
  /** A chart has none. */
  scale?: Scale;
}

export interface Scene extends SceneData {
  /** More layers, for a viewer that can zoom. They would crowd a still picture. */
  details(): Layer[];
}
