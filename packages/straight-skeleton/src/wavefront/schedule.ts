import { inputPoint, type Point } from '../exact/planes';
import { HitSearch } from '../hits/hit-search';
import { Candidates } from './candidates';
import { EventHeap } from './event-heap';
import { MARGIN, Vertex, type Edge, type Event, type Source } from './parts';
import type { Wavefront } from './wavefront';

/**
 * The events to come. Each is first a candidate, with a rough time that is never too late. Most
 * candidates lose their vertex before that time, and only the others are worked out.
 */
export class Schedule {
  /** A point at the time of the latest batch. */
  now: Point = inputPoint(0, 0);
  private readonly events: EventHeap;
  private readonly search: HitSearch;
  private readonly candidates = new Candidates();

  /** `tick` is called often, so that progress can be reported. */
  constructor(
    private readonly wavefront: Wavefront,
    private readonly tick: () => void,
  ) {
    this.events = new EventHeap(wavefront.geometry);
    this.search = new HitSearch(
      wavefront,
      (time, vertex, source) => this.candidates.add(time, vertex, source),
      tick,
    );
    for (const { edges } of wavefront.sources) for (const edge of edges) this.addCollapse(edge);
  }

  /** Adds the events of new vertices. */
  add(born: readonly Vertex[]): void {
    for (const vertex of born) vertex.isNew = true;
    this.search.add(born);
    for (const vertex of born) {
      this.addCollapse(vertex.outgoing);
      // An edge between two new vertices is added by its start.
      if (!vertex.incoming.start.isNew) this.addCollapse(vertex.incoming);
    }
    for (const vertex of born) vertex.isNew = false;
  }

  /** Removes and returns all the events at the earliest time. There are none if nothing moves. */
  nextBatch(): Event[] {
    const { events, search, wavefront } = this;
    let first = this.earliest();
    while (!first || !search.covers(first.point)) {
      if (search.horizon === Infinity) return [];
      search.advance();
      first = this.earliest();
    }
    const batch: Event[] = [];
    for (let event = events.top; event; event = events.top) {
      if (isPossible(event.vertex, event.target)) {
        if (event !== first && wavefront.geometry.compareTimes(event.point, first.point) !== 0)
          break;
        batch.push(event);
      }
      events.pop();
    }
    this.now = first.point;
    return batch;
  }

  /** The first event, once every candidate under the horizon that could be as early is worked out. */
  private earliest(): Event | undefined {
    const { events, candidates } = this;
    // V8 puts a function that is kept in a field among old objects, and it would keep each wavefront from dying young.
    const workOut = this.workOut.bind(this);
    for (;;) {
      while (events.top && !isPossible(events.top.vertex, events.top.target)) events.pop();
      const until = Math.min(events.top?.point.time.high ?? Infinity, this.search.horizon);
      if (!candidates.takeNext(until + MARGIN, workOut)) return events.top;
    }
  }

  private workOut(vertex: Vertex, target: Vertex | Source): void {
    if (!isPossible(vertex, target)) return;
    const { geometry } = this.wavefront;
    const third = target instanceof Vertex ? target.planeAfter : target.plane;
    const point = geometry.meet(vertex.outgoing.source.plane, vertex.planeBefore, third);
    if (
      point &&
      point.time.high < 1 + this.wavefront.lastTime &&
      geometry.compareTimes(point, this.now) > 0
    ) {
      this.events.push({ point, vertex, target });
    }
    this.tick();
  }

  private addCollapse({ start, end, source: { plane } }: Edge): void {
    if (!this.wavefront.isWeighted && start.kind !== 'convex' && end.kind !== 'convex') return;
    // The edge is at least (length − rate × time) long.
    const slack = MARGIN * (start.pace + end.pace);
    const lengthAtBirths = end.birthAlong(plane) - start.birthAlong(plane);
    const length =
      lengthAtBirths +
      start.shrinkOut * start.birth.time.high +
      end.shrinkIn * end.birth.time.high -
      2 * slack;
    const rate = start.shrinkOut + end.shrinkIn;
    if (!this.wavefront.geometry.isFiltered) this.candidates.add(0, start, end);
    else if (rate > 0) {
      if (!(length > rate * this.wavefront.lastTime))
        this.candidates.add(length / rate, start, end);
    } else if (!(rate < -slack || length > rate * this.now.time.high))
      this.candidates.add(0, start, end);
  }
}

function isPossible(vertex: Vertex, target: Event['target']): boolean {
  return (
    vertex.isAlive &&
    (target instanceof Vertex ? vertex.outgoing.end === target : target.edges.length > 0)
  );
}
