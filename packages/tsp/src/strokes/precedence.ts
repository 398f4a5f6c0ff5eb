import type { Plot } from './drawing';

/** Which strokes must be drawn before which. There must be no cycle. */
export class Precedence {
  /** For each stroke, those that must come after it. */
  readonly outer: number[][];

  /** `inner` has, for each stroke, those that must come before it. */
  constructor(readonly inner: readonly (readonly number[])[]) {
    this.outer = inner.map(() => []);
    inner.forEach((list, stroke) => list.forEach((each) => this.outer[each].push(stroke)));
  }

  /** The same plot, but a stroke that comes too early waits until the last of its inner ones is drawn. */
  enforced({ order, entries }: Plot): Plot {
    // A stroke waits for its inner ones, and for its own turn.
    const waits = Int32Array.from(this.inner, ({ length }) => length + 1);
    const result = new Int32Array(order.length);
    let [drawn, released] = [0, 0];
    for (const stroke of order) {
      if (--waits[stroke] === 0) result[drawn++] = stroke;
      for (; released < drawn; released++)
        for (const outer of this.outer[result[released]])
          if (--waits[outer] === 0) result[drawn++] = outer;
    }
    return { order: result, entries };
  }
}
