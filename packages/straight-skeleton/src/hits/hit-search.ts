import type { Point } from '../exact/planes';
import { MARGIN, type Edge, type Source, type Vertex } from '../wavefront/parts';
import type { Wavefront } from '../wavefront/wavefront';
import { Frame } from './frame';
import { alongCurve, SlabTree } from './slab-tree';
import { Slabs } from './slabs';

/** With no more edges than this, or vertices that can hit them, a tree does not pay. */
const FEW = 24;
/** A round is at most this many times as long as the last one. */
const GROWTH = 16;
/** A horizon is brought nearer while a sample of searches makes more visits than this on average. */
const MOST_VISITS = 200;
const SAMPLE_SIZE = 32;
/** The first few multiples of this are spread evenly between 0 and 1, however many are taken. */
const GOLDEN = 0.618034;

type Propose = (time: number, vertex: Vertex, source: Source) => void;

const ignore: Propose = () => undefined;

/**
 * Finds the input edges that each reflex or flat vertex may hit. It works in rounds, each of which
 * looks only as far as its horizon, so that paths and slabs are short and meet few others.
 */
export class HitSearch {
  /** Every hit up to this time in the frame has been proposed. */
  private until = 0;
  private readonly frame: Frame;
  private slabs!: Slabs;
  private tree: SlabTree | undefined = undefined;
  /** Where slabs can widen: the vertices that can hit, by the slab of their outgoing edge if there is a tree. */
  private shooters: (Vertex[] | undefined)[] = [];
  private lastLength = 0;
  /** The rounds so far that did not double the time. */
  private shortRounds = 0;

  constructor(
    private readonly wavefront: Wavefront,
    private readonly propose: Propose,
    private readonly tick: () => void,
  ) {
    this.frame = new Frame(wavefront);
    for (const { edges } of wavefront.sources)
      for (const edge of edges) this.frame.place(edge.start);
  }

  get horizon(): number {
    return this.frame.time + this.until;
  }

  /** Whether every hit up to this event has been proposed. */
  covers(point: Point): boolean {
    return this.until === Infinity || this.frame.timeOf(point) + this.frame.margin <= this.until;
  }

  /** Starts the next round. Every event before the last horizon must be over. */
  advance(): void {
    const { frame } = this;
    const { sources, geometry, isWeighted } = this.wavefront;
    const edges: Edge[] = [];
    for (const source of sources) for (const edge of source.edges) edges.push(edge);
    let from = Math.max(0, this.until - 2 * frame.margin);
    const needsTree = geometry.isFiltered && edges.length > FEW && shootersOf(edges).length > FEW;
    if (needsTree) from = frame.follow(edges, from);
    const slabs = (this.slabs = new Slabs(
      needsTree ? alongCurve(edges) : edges,
      frame,
      isWeighted,
    ));
    const shooters = shootersOf(slabs.edges);
    this.tree = undefined;
    this.shooters = [];
    if (needsTree) this.buildTree(from, shooters);
    else slabs.fit(from, frame.lastTime);
    this.until = slabs.until < frame.lastTime ? slabs.until : Infinity;
    for (const vertex of shooters) {
      this.enter(vertex);
      this.tick();
    }
  }

  /** Proposes the hits that new vertices bring about in this round. */
  add(born: readonly Vertex[]): void {
    for (const vertex of born) this.frame.place(vertex);
    if (this.wavefront.isWeighted) {
      for (const vertex of born) {
        this.widen(vertex.outgoing.slab, vertex, -1);
        this.widen(vertex.incoming.slab, vertex, 1);
      }
    }
    for (const vertex of born) if (vertex.canHit) this.enter(vertex);
  }

  private enter(vertex: Vertex): void {
    if (this.wavefront.geometry.isFiltered && !Number.isNaN(vertex.pace)) {
      if (this.wavefront.isWeighted)
        (this.shooters[this.tree ? vertex.outgoing.slab : 0] ??= []).push(vertex);
      this.shoot(vertex, this.propose);
      return;
    }
    for (const source of this.slabs.sources)
      if (source !== vertex.incoming.source && source !== vertex.outgoing.source)
        this.propose(0, vertex, source);
  }

  /** Proposes the hits of one vertex in this round, on all slabs or only on one. */
  private shoot(vertex: Vertex, propose: Propose, only = -1): void {
    const { sources, planes, lows, highs, from, until } = this.slabs;
    const { margin, time: start } = this.frame;
    const before = vertex.incoming.source;
    const after = vertex.outgoing.source;
    // The vertex is at (x + vx × age, y + vy × age).
    const { x, y, time: born, shrinkOut, pace } = vertex;
    const { plane } = after;
    const vx = plane.speed * plane.nx.high + shrinkOut * plane.ny.high;
    const vy = plane.speed * plane.ny.high - shrinkOut * plane.nx.high;
    const slack = margin * pace;
    const youngest = Math.max(0, from - born - margin);
    const oldest = until - born + margin;

    const visit = (slab: number): void => {
      const nx = planes[4 * slab];
      const ny = planes[4 * slab + 1];
      const speed = planes[4 * slab + 3];
      // A vertex can only hit an edge from the front.
      const gap = nx * x + ny * y + planes[4 * slab + 2] - speed * born;
      const gapSlack = margin * (1 + speed);
      const closing = speed - nx * vx - ny * vy;
      const closingSlack = MARGIN * (pace + speed);
      if (gap < -gapSlack || closing <= -closingSlack) return;
      const first = Math.max(youngest, (gap - gapSlack) / (closing + closingSlack));
      const last =
        closing > closingSlack
          ? Math.min(oldest, (gap + gapSlack) / (closing - closingSlack))
          : oldest;
      if (first > last) return;
      const along = ny * x - nx * y;
      const drift = ny * vx - nx * vy;
      if (along + drift * (drift > 0 ? last : first) + slack < lows[slab]) return;
      if (along + drift * (drift > 0 ? first : last) - slack > highs[slab]) return;
      const source = sources[slab];
      if (source !== before && source !== after) propose(start + born + first, vertex, source);
    };
    if (only >= 0) visit(only);
    else if (this.tree) {
      const middle = (youngest + oldest) / 2;
      const half = (oldest - youngest) / 2;
      this.tree.search(
        { x: x + vx * middle, y: y + vy * middle, dx: vx * half, dy: vy * half, slack },
        visit,
      );
    } else for (let slab = 0; slab < sources.length; slab++) visit(slab);
  }

  /** Makes a slab hold the path of its edge's new start (−1) or end (1), and proposes the hits on what it gains. */
  private widen(slab: number, vertex: Vertex, sense: number): void {
    const { slabs, tree } = this;
    const bounds = sense < 0 ? slabs.lows : slabs.highs;
    const old = bounds[slab];
    const reach = slabs.reach(slab, vertex, sense);
    if (sense * reach <= sense * old) return;
    bounds[slab] = reach;
    const shootFrom = (other: number): void => {
      const shooters = this.shooters[other]?.filter(({ isAlive }) => isAlive);
      if (!shooters) return;
      this.shooters[other] = shooters;
      for (const shooter of shooters) this.shoot(shooter, this.propose, slab);
    };
    if (!tree) {
      shootFrom(0);
      return;
    }
    tree.grow(slab);
    // A vertex that hits the new part does so inside the slab of its own edge.
    const [nx, ny] = [slabs.planes[4 * slab], slabs.planes[4 * slab + 1]];
    const [near, far] = [slabs.across(slab, slabs.from), slabs.across(slab, slabs.until)];
    const [along, across, half] = [(old + reach) / 2, (near + far) / 2, (reach - old) / 2];
    const [x, y] = [along * ny + across * nx, across * ny - along * nx];
    const slack = (far - near) / 2 + this.frame.margin;
    tree.search({ x, y, dx: half * ny, dy: -half * nx, slack }, shootFrom);
  }

  /** Fits the slabs and their tree under the furthest horizon that keeps searches short. */
  private buildTree(from: number, shooters: Vertex[]): void {
    const { slabs, frame } = this;
    slabs.fit(from, from);
    const tree = (this.tree = new SlabTree(slabs));
    const visitsFor = (length: number): number => {
      slabs.fit(from, Math.min(from + length, frame.lastTime));
      tree.fit();
      tree.visits = 0;
      let count = 0;
      // A sample that is far too dear need not be finished.
      for (; count < SAMPLE_SIZE && tree.visits < 4 * MOST_VISITS * SAMPLE_SIZE; count++) {
        const vertex = shooters[Math.floor(((count * GOLDEN) % 1) * shooters.length)];
        if (!Number.isNaN(vertex.pace)) this.shoot(vertex, ignore);
      }
      return tree.visits / count;
    };
    const elapsed = frame.time + from;
    const firstGuess = (4 * frame.lastTime) / Math.sqrt(slabs.edges.length);
    const growth = this.lastLength < elapsed / 4 ? 1 : GROWTH;
    const guess = Math.min(frame.lastTime, elapsed > 0 ? growth * this.lastLength : firstGuess);
    // A round that doubles the time is cheap, as there can be few of those.
    const shortest = Math.max(guess / 2 ** 16, 16 * frame.margin);
    const usual = Math.max(elapsed, shortest);
    let length = Math.max(growth > 1 ? guess : 2 * guess, shortest);
    let visits = visitsFor(length);
    while (visits > MOST_VISITS && length > usual) {
      length = Math.max(usual, length / Math.max(2, Math.sqrt(visits / MOST_VISITS)));
      visits = visitsFor(length);
    }
    // Shorter ones are for paths that converge. Each makes the next less welcome, which bounds their number.
    let most = MOST_VISITS * (2 + this.shortRounds / 16);
    if (visits > most && elapsed > 0) {
      most = Math.max(most, 3 * visitsFor(shortest));
      do {
        if (visits > most) length = Math.max(shortest, length / 2);
        visits = visitsFor(length);
      } while (visits > most && length > shortest);
    }
    if (length < elapsed) this.shortRounds++;
    this.lastLength = length;
  }
}

function shootersOf(edges: readonly Edge[]): Vertex[] {
  const shooters: Vertex[] = [];
  for (const { start } of edges) if (start.canHit) shooters.push(start);
  return shooters;
}
