// AutoCAD's numbered colours. Number 7 is white on a screen and black on paper.
const FIRST = [
  0, 0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff, 0, 0x808080, 0xc0c0c0,
];
const BRIGHTNESS = [255, 204, 153, 127, 76];
const GREYS = [51, 91, 132, 173, 214, 255];

export const hexOf = (rgb: number): string => `#${(rgb & 0xffffff).toString(16).padStart(6, '0')}`;

/** From 10 to 249 there are 24 hues, each in five brightnesses, full and pale. */
export function rgbOf(index: number): number {
  if (index < 10) return FIRST[index] ?? 0;
  if (index >= 250) return 0x010101 * (GREYS[index - 250] ?? 0);
  const [hue, value, saturation] = [
    (Math.floor(index / 10) - 1) / 4,
    BRIGHTNESS[(index % 10) >> 1],
    index & 1 ? 0.5 : 1,
  ];
  return [5, 3, 1].reduce((rgb, shift) => {
    const sector = (shift + hue) % 6;
    return (
      256 * rgb +
      Math.floor(value * (1 - saturation * Math.max(0, Math.min(sector, 4 - sector, 1))))
    );
  }, 0);
}

/** The number of the colour that is nearest to #rrggbb. Any other pen is black. */
export function indexOf(pen: string): number {
  const rgb = /^#[\da-f]{6}$/.test(pen) ? parseInt(pen.slice(1), 16) : 0;
  const errors = Array.from({ length: 255 }, (_, at) =>
    Math.hypot(
      ...[0, 8, 16].map((shift) => ((rgb >> shift) & 255) - ((rgbOf(at + 1) >> shift) & 255)),
    ),
  );
  return 1 + errors.indexOf(Math.min(...errors));
}
