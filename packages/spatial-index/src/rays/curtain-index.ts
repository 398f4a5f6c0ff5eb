import { sampleOf } from './focus';
import { checkNumber } from '../input/checks';
import { inputError } from '../input/errors';
import { checkOptions } from '../input/options';
import { isModerate } from '../exact/rounding';
import { BoxForest } from './boxes/box-forest';
import { layOut } from './boxes/layout';
import { FAR, type Curtains, type Shot } from './curtains';
import { groupByDirection } from './directions';
import { FanForest } from './fans/fan-forest';
import { FirstHit, type Hit } from './first-hit';
import { CurtainGrid } from './grid/grid';
import { scaleOf } from './grid/scale';
import { checkRay, countLines, readLines } from '../input/lines';

/**
 * Ray shooting among curtains. A ray (x, y, vx, vy) leaves its start at time 0, and its curtain
 * hangs over each point from the time that it passes. A wall (x1, y1, x2, y2) is always there.
 *
 * `firstHit` is the plain way to ask. The rest is for solvers, and knows curtains by slot: the rays
 * and then the walls, reordered so that neighbours are close. docs/ray-shooting.md has a tour.
 */
export class CurtainIndex {
  readonly rayCount: number;
  /** For each slot, the position of its ray in `rays`, or of its wall in `walls`. */
  readonly ids: Int32Array;
  /** For each slot, (x, y, vx, vy). A wall's velocity is its second end less its first. */
  readonly lines: Float64Array;
  /** This many rays, in the first slots, converge on common points. Shots among them gain by an `excess`. */
  readonly convergingCount: number;
  /** As they were given, since `lines` has their lengths rounded. */
  private readonly walls: Float64Array;
  private readonly curtains: Curtains;
  /** Each curtain is in one of these two, or in `unindexed`. */
  private readonly fans: FanForest;
  private readonly boxes: BoxForest;
  /** A quicker way to the rays in `boxes`, for the first part of a shot. */
  private readonly grid: CurtainGrid | undefined;
  /** Curtains with numbers too large or small for the error bounds. Every shot visits them. */
  private readonly unindexed: number[] = [];
  private hitFinder: FirstHit | undefined = undefined;
  private isShooting = false;

  constructor(rays: ArrayLike<number>, walls: ArrayLike<number> = []) {
    const rayCount = (this.rayCount = countLines(rays, 'rays'));
    const count = rayCount + countLines(walls, 'walls');
    const ids = (this.ids = new Int32Array(count));
    const lines = new Float64Array(4 * count + 4);
    this.lines = lines.subarray(0, 4 * count);
    const rayEnd = readLines(rays, 'rays', 0, this, this.unindexed);
    const wallEnd = readLines(walls, 'walls', rayCount, this, this.unindexed);
    this.walls = Float64Array.from(walls);
    const starts =
      rayEnd > 0 ? lines.subarray(0, 4 * rayEnd) : lines.subarray(4 * rayCount, 4 * wallEnd);
    const curtains = (this.curtains = {
      lines,
      ids,
      rayCount,
      ends: new Float64Array(count).fill(FAR).fill(1, rayCount),
      junctions: new Int32Array(count).fill(-1),
      originX: medianOf(starts, 0),
      originY: medianOf(starts, 1),
    });
    this.boxes = new BoxForest(curtains);
    if (wallEnd > rayCount) this.boxes.add({ start: rayCount, end: wallEnd });
    this.fans = new FanForest(curtains, rayEnd);
    this.convergingCount = this.fans.count;
    this.grid = indexScatteredRays(curtains, this.fans.count, rayEnd, this.boxes);
  }

  /**
   * What a ray `[x, y, vx, vy]` comes to first after time 0: a wall, or a point that another ray has
   * reached by then. The choice is exact; on a tie it is a wall, and then the smallest index.
   */
  firstHit(ray: ArrayLike<number>): Hit | undefined {
    checkRay(ray);
    this.checkIdle('firstHit');
    const slot = this.ids.length;
    this.curtains.lines.set(ray, 4 * slot);
    const shot = (this.hitFinder ??= new FirstHit(this.curtains, this.walls)).begin();
    if (this.curtains.lines.subarray(4 * slot).every(isModerate)) this.visitCandidates(slot, shot);
    else this.visitAll(slot, shot);
    return shot.result();
  }

  /**
   * Shoots along the line in `slot`, and visits each other curtain that it may hit between the
   * shot's times, roughly nearest first. It never leaves out a true hit, and the shot decides among
   * the candidates. Returns false if the budget ran out. A visit may not shoot in the same index.
   */
  shoot(slot: number, shot: Shot): boolean {
    this.checkSlot(slot, this.ids.length);
    this.checkIdle('shoot');
    const isIndexed = this.boxes.has(slot) || slot < this.convergingCount;
    this.isShooting = true;
    try {
      if (isIndexed) this.visitCandidates(slot, shot);
      else this.visitAll(slot, shot);
    } finally {
      this.isShooting = false;
    }
    return shot.budget >= 0 || !isIndexed;
  }

  /**
   * Ends a ray's curtain where the ray is at `time`, unless it ends sooner already. As for a shot,
   * `excess` is how far that time surely overshoots.
   */
  clip(slot: number, time: number, excess = 0): void {
    this.checkSlot(slot, this.rayCount);
    if (!(time >= 0)) checkNumber(time, 'time', { min: 0 });
    if (!(excess >= 0 && excess <= time)) checkNumber(excess, 'excess', { min: 0, max: time });
    const { ends } = this.curtains;
    if (time >= ends[slot]) return;
    ends[slot] = time;
    this.fans.clip(slot, time, excess);
    this.boxes.close(slot, this.grid !== undefined);
  }

  /**
   * Moves some distinct rays to a tree of their own. A few long rays swell the boxes of all the
   * short ones around them, so this speeds up later shots. `goFar` is accepted, and has no effect.
   */
  setApart(slots: ArrayLike<number>, { goFar }?: { goFar?: boolean | undefined }): void;
  setApart(slots: ArrayLike<number>, options: { goFar?: boolean } = {}): void {
    checkOptions(options, ['goFar']);
    this.checkIdle('setApart');
    this.boxes.setApart(Int32Array.from(slots, (slot) => this.checkSlot(slot, this.rayCount)));
  }

  /** The converging rays' slots, in the order of their arrival. Shots are cheapest in that order. */
  arrivals(): Int32Array {
    return this.fans.arrivals();
  }

  /** The junction that was last noted for a slot, or -1. */
  junctionOf(slot: number): number {
    return this.curtains.junctions[slot];
  }

  /**
   * Notes that a ray's line passes exactly through a junction: a point, which the caller numbers
   * from 0. No bound can tell such lines apart, but a shot that ends there can skip them in bulk.
   */
  noteJunction(slot: number, junction: number): void {
    this.checkSlot(slot, this.rayCount);
    this.curtains.junctions[slot] = junction;
    this.fans.noteJunction(slot, junction);
    this.boxes.noteJunction(slot, junction);
  }

  private visitCandidates(slot: number, shot: Shot): void {
    const { grid, boxes, fans, unindexed } = this;
    for (let i = 0; i < unindexed.length; i++) shot.visit(unindexed[i]);
    let from = Math.min(shot.from, FAR);
    if (grid && slot < this.rayCount) {
      const reached = grid.shoot(slot, shot);
      if (reached > from) {
        boxes.shootAtWalls(slot, shot, from, reached);
        if (shot.until <= reached) return;
      }
      from = Math.min(reached, FAR);
    }
    boxes.shoot(slot, shot, from);
    fans.shoot(slot, shot);
  }

  private visitAll(slot: number, shot: Shot): void {
    for (let other = 0; other < this.ids.length; other++) if (other !== slot) shot.visit(other);
  }

  private checkIdle(method: string): void {
    if (this.isShooting) throw inputError('ERR_UNSUPPORTED', `${method} was called from a visit`);
  }

  private checkSlot(slot: number, count: number): number {
    if (slot >>> 0 === slot && slot < count) return slot;
    return checkNumber(slot, 'slot', { min: 0, max: count - 1, integer: true });
  }
}

/** Adds the rays that do not converge to `boxes`, and returns a grid over them if one fits. */
function indexScatteredRays(
  curtains: Curtains,
  first: number,
  rayEnd: number,
  boxes: BoxForest,
): CurtainGrid | undefined {
  if (first === rayEnd) return undefined;
  const rows = curtains.lines.subarray(4 * first);
  const ids = curtains.ids.subarray(first, rayEnd);
  const links = layOut(rows, ids);
  const scale = first > 0 ? undefined : scaleOf(rows, links);
  const grid = scale && CurtainGrid.over(curtains, rayEnd, scale);
  // Where a grid fits, rays are short, and neighbours matter more than directions.
  const groups = grid ? [{ start: 0, end: rayEnd }] : groupByDirection(rows, ids);
  for (const { start, end, axis } of groups)
    boxes.add(
      { start: first + start, end: first + end, axis },
      groups.length === 1 ? links : undefined,
    );
  return grid;
}

function medianOf(rows: Float64Array, field: number): number {
  return Float64Array.from(sampleOf(rows.length / 4, 31), (at) => rows[at + field]).sort()[15];
}
