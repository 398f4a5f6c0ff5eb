import { Space, type PointSet } from '@nnchain/spatial-index/toolkit';
import { NumberList } from './number-list';
import { checkArcCount, LOCAL_ONLY, type Roads } from './roads';
import type { Access, WayRule } from './tags';

/** Turns ways into arcs. */
export class RoadsBuilder {
  private readonly tails = new NumberList();
  private readonly heads = new NumberList();
  private readonly speeds = new NumberList();
  private readonly flags = new NumberList();
  /** A closed barrier becomes a dead end on each of its sides: a copy of its node for each neighbour. */
  private readonly copies = new Map<number, number>();
  private readonly copiedCoords: number[] = [];

  constructor(
    private readonly coords: Float64Array,
    private readonly barriers: Map<number, Access>,
  ) {}

  get arcCount(): number {
    return this.tails.length;
  }

  /** A node of -1 is missing from the file, and the way is broken there. */
  addWay(nodes: ArrayLike<number>, { forward, backward, flags, isLocal }: WayRule): void {
    for (let at = 1; at < nodes.length; at++) {
      const [a, b] = [nodes[at - 1], nodes[at]];
      if (a < 0 || b < 0 || a === b) continue;
      const [tail, head] = [this.sideOf(a, b), this.sideOf(b, a)];
      if (forward > 0) this.addArc(tail, head, forward, flags | (isLocal[0] ? LOCAL_ONLY : 0));
      if (backward > 0) this.addArc(head, tail, backward, flags | (isLocal[1] ? LOCAL_ONLY : 0));
    }
    checkArcCount(this.arcCount);
  }

  finish(metric: Roads['metric']): Roads {
    const coords = new Float64Array(this.coords.length + this.copiedCoords.length);
    coords.set(this.coords);
    coords.set(this.copiedCoords, this.coords.length);
    const coordinates: PointSet = { coords, dimension: 2, count: coords.length / 2 };
    const space = new Space(metric, 2);
    const embedded = space.embed(coordinates);
    const [tails, heads] = [new Int32Array(this.tails.values), new Int32Array(this.heads.values)];
    const speeds = this.speeds.values;
    const lengths = speeds.map((_, arc) =>
      space.distance(embedded, tails[arc], embedded, heads[arc]),
    );
    const seconds = speeds.map((speed, arc) => (3.6 * lengths[arc]) / speed);
    const flags = new Uint8Array(this.flags.values);
    return { coordinates, metric, tails, heads, lengths, seconds, flags, restrictions: [] };
  }

  private addArc(tail: number, head: number, speed: number, flags: number): void {
    this.tails.push(tail);
    this.heads.push(head);
    this.speeds.push(speed);
    // A gate for local traffic closes the arcs that lead up to it to through traffic.
    this.flags.push(this.barriers.get(head) === 'local' ? flags | LOCAL_ONLY : flags);
  }

  private sideOf(node: number, neighbour: number): number {
    if (this.barriers.get(node) !== 'closed') return node;
    const { coords, copies } = this;
    const key = node * coords.length + neighbour;
    const copy = copies.get(key) ?? coords.length / 2 + copies.size;
    if (!copies.has(key)) this.copiedCoords.push(coords[2 * node], coords[2 * node + 1]);
    copies.set(key, copy);
    return copy;
  }
}
