// A model from OBJ text, which can be turned. It is drawn with a depth buffer, and needs no WebGL.

export interface Pose {
  /** In radians: around the upright axis, and above the horizon. */
  turn: number;
  tilt: number;
  zoom: number;
}

const [ROOF, WALL] = [
  [196, 92, 62],
  [226, 216, 196],
];

export class Model {
  /** x, y and z in turn, with z up, around the middle of the model and within a ball of radius 1. */
  private readonly corners: number[] = [];
  private readonly triangles: number[] = [];

  constructor(obj: string) {
    const { corners, triangles } = this;
    for (const [, kind, rest] of obj.matchAll(/^([vf]) (.*)/gm)) {
      const numbers = rest.trim().split(/\s+/).map(parseFloat);
      if (kind === 'v') corners.push(...numbers.slice(0, 3));
      else
        for (let at = 2; at < numbers.length; at++)
          triangles.push(numbers[0] - 1, numbers[at - 1] - 1, numbers[at] - 1);
    }
    const [low, high] = [Math.min, Math.max].map((pick) =>
      [0, 1, 2].map((axis) =>
        corners.reduce(
          (end, value, at) => (at % 3 === axis ? pick(end, value) : end),
          corners[axis],
        ),
      ),
    );
    const radius = Math.hypot(...high.map((end, axis) => end - low[axis])) / 2 || 1;
    corners.forEach(
      (value, at) => (corners[at] = (value - (low[at % 3] + high[at % 3]) / 2) / radius),
    );
  }

  draw(width: number, height: number, { turn, tilt, zoom }: Pose): ImageData {
    const image = new ImageData(width, height);
    const depths = new Float32Array(width * height).fill(-Infinity);
    const scale = (zoom * Math.min(width, height)) / 2;
    const seen = (corner: number): number[] => {
      const [x, north, y] = this.corners.slice(3 * corner, 3 * corner + 3);
      const z = -north;
      const [across, near] = [
        x * Math.cos(turn) + z * Math.sin(turn),
        z * Math.cos(turn) - x * Math.sin(turn),
      ];
      const [up, depth] = [
        y * Math.cos(tilt) - near * Math.sin(tilt),
        near * Math.cos(tilt) + y * Math.sin(tilt),
      ];
      return [width / 2 + scale * across, height / 2 - scale * up, scale * depth];
    };
    for (let at = 0; at < this.triangles.length; at += 3) {
      const [a, b, c] = this.triangles.slice(at, at + 3).map(seen);
      const [u, v] = [b, c].map((end) => end.map((value, axis) => value - a[axis]));
      const normal = [
        u[1] * v[2] - u[2] * v[1],
        u[2] * v[0] - u[0] * v[2],
        u[0] * v[1] - u[1] * v[0],
      ];
      const [nx, ny, nz] = normal.map(
        (value) => (Math.sign(normal[2]) * value) / Math.hypot(...normal),
      );
      const isWall = Math.abs(nz * Math.sin(tilt) - ny * Math.cos(tilt)) < 0.02;
      const light = 0.62 + 0.42 * (-0.55 * nx - 0.55 * ny + 0.63 * nz);
      fill(
        image,
        depths,
        [a, b, c],
        [...(isWall ? WALL : ROOF).map((value) => value * light), 255],
      );
    }
    return image;
  }
}

function fill(
  { data, width, height }: ImageData,
  depths: Float32Array,
  [a, b, c]: number[][],
  colour: number[],
): void {
  const area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  const range = (axis: number, size: number): number[] => [
    Math.max(0, Math.ceil(Math.min(a[axis], b[axis], c[axis]))),
    Math.min(size - 1, Math.max(a[axis], b[axis], c[axis])),
  ];
  const [[left, right], [top, bottom]] = [range(0, width), range(1, height)];
  for (let y = top; y <= bottom; y++) {
    for (let x = left; x <= right; x++) {
      const towardsB = ((x - a[0]) * (c[1] - a[1]) - (y - a[1]) * (c[0] - a[0])) / area;
      const towardsC = ((b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0])) / area;
      if (!(towardsB >= -1e-9 && towardsC >= -1e-9 && towardsB + towardsC <= 1 + 1e-9)) continue;
      const depth = a[2] + towardsB * (b[2] - a[2]) + towardsC * (c[2] - a[2]);
      if (depth <= depths[y * width + x]) continue;
      depths[y * width + x] = depth;
      for (let channel = 0; channel < 4; channel++)
        data[4 * (y * width + x) + channel] = colour[channel];
    }
  }
}
