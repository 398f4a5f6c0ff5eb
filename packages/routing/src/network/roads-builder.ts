import { Space, type PointSet } from '@nnchain/spatial-index/toolkit';
import { NumberList } from './number-list';
import { checkArcCount, LOCAL_ONLY, PRIVATE, type Roads } from './roads';
import type { NodeRule, WayRule } from './tags';
import type { Timing } from './timing';

const ACCESS_FLAGS = { public: 0, local: LOCAL_ONLY, private: PRIVATE, closed: 0 };

/** Turns ways into arcs. */
export class RoadsBuilder {
  private readonly tails = new NumberList();
  private readonly heads = new NumberList();
  private readonly speeds = new NumberList();
  private readonly flags = new NumberList();
  private readonly nameIds = new NumberList();
  private readonly names = new Map<string, number>();
  /** A closed barrier becomes a dead end on each of its sides: a copy of its node for each neighbour. */
  private readonly copies = new Map<number, number>();
  private readonly copiedCoords: number[] = [];

  constructor(
    private readonly coords: Float64Array,
    private readonly nodeRules: Map<number, NodeRule>,
    private readonly timing: Timing,
  ) {}

  get arcCount(): number {
    return this.tails.length;
  }

  /** A node of -1 is missing from the file, and the way is broken there. */
  addWay(nodes: ArrayLike<number>, { forward, backward, flags, access, name }: WayRule): void {
    const nameId = this.names.get(name) ?? this.names.size;
    this.names.set(name, nameId);
    for (let at = 1; at < nodes.length; at++) {
      const [a, b] = [nodes[at - 1], nodes[at]];
      if (a < 0 || b < 0 || a === b) continue;
      const [tail, head] = [this.sideOf(a, b), this.sideOf(b, a)];
      if (forward > 0) this.addArc(tail, head, forward, flags | ACCESS_FLAGS[access[0]]);
      if (backward > 0) this.addArc(head, tail, backward, flags | ACCESS_FLAGS[access[1]]);
    }
    checkArcCount(this.arcCount);
    while (this.nameIds.length < this.arcCount) this.nameIds.push(nameId);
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
    const { timing } = this;
    const seconds = speeds.map(
      (speed, arc) =>
        (timing.slowdown * 3.6 * lengths[arc]) / speed +
        (this.nodeRules.get(heads[arc]) === 'light' ? timing.light : 0),
    );
    const names = { list: [...this.names.keys()], ofArc: new Int32Array(this.nameIds.values) };
    const flags = new Uint8Array(this.flags.values);
    return {
      coordinates,
      metric,
      tails,
      heads,
      lengths,
      seconds,
      flags,
      restrictions: [],
      timing,
      names,
    };
  }

  private addArc(tail: number, head: number, speed: number, flags: number): void {
    this.tails.push(tail);
    this.heads.push(head);
    this.speeds.push(speed);
    // A gate that is not for everyone passes its access on to the arcs that lead up to it.
    const rule = this.nodeRules.get(head);
    this.flags.push(rule === undefined || rule === 'light' ? flags : flags | ACCESS_FLAGS[rule]);
  }

  private sideOf(node: number, neighbour: number): number {
    if (this.nodeRules.get(node) !== 'closed') return node;
    const { coords, copies } = this;
    const key = node * coords.length + neighbour;
    const copy = copies.get(key) ?? coords.length / 2 + copies.size;
    if (!copies.has(key)) this.copiedCoords.push(coords[2 * node], coords[2 * node + 1]);
    copies.set(key, copy);
    return copy;
  }
}
