// Mouse, fingers and keys, as moves, zooms and taps.

export interface Gestures {
  move(dx: number, dy: number): void;
  /** Around a point of the element. */
  zoom(factor: number, x: number, y: number): void;
  tap(x: number, y: number): void;
  fit(): void;
}

const [KEY_STEP, KEY_ZOOM, TAP_PIXELS] = [50, 1.5, 6];

export function listen(target: HTMLElement, on: Gestures): void {
  const pointers = new Map<number, [number, number]>();
  let travelled = 0;
  const placeOf = ({ clientX, clientY }: MouseEvent): [number, number] => {
    const { left, top } = target.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  target.onpointerdown = (event) => {
    travelled = pointers.size === 0 ? 0 : Infinity;
    pointers.set(event.pointerId, placeOf(event));
    target.setPointerCapture(event.pointerId);
  };
  target.onpointermove = (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    const [x, y] = placeOf(event);
    const other = [...pointers.values()].find((place) => place !== before);
    pointers.set(event.pointerId, [x, y]);
    travelled += Math.hypot(x - before[0], y - before[1]);
    if (!other) on.move(x - before[0], y - before[1]);
    else
      on.zoom(
        Math.hypot(x - other[0], y - other[1]) /
          (Math.hypot(before[0] - other[0], before[1] - other[1]) || 1),
        ...other,
      );
  };
  target.onpointerup = target.onpointercancel = (event) => {
    if (pointers.delete(event.pointerId) && travelled < TAP_PIXELS) on.tap(...placeOf(event));
  };
  target.onwheel = (event) => {
    event.preventDefault();
    on.zoom(Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.002 : 0.05)), ...placeOf(event));
  };
  const zoom = (factor: number) => (): void =>
    on.zoom(factor, target.clientWidth / 2, target.clientHeight / 2);
  const keys: Partial<Record<string, () => void>> = {
    ArrowLeft: () => on.move(KEY_STEP, 0),
    ArrowRight: () => on.move(-KEY_STEP, 0),
    ArrowUp: () => on.move(0, KEY_STEP),
    ArrowDown: () => on.move(0, -KEY_STEP),
    '+': zoom(KEY_ZOOM),
    '=': zoom(KEY_ZOOM),
    '-': zoom(1 / KEY_ZOOM),
    0: () => on.fit(),
  };
  target.onkeydown = (event) => {
    const act = event.ctrlKey || event.metaKey || event.altKey ? undefined : keys[event.key];
    if (act) event.preventDefault();
    act?.();
  };
}
