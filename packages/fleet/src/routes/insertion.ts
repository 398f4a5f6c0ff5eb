import type { Model } from '../model/model';
import {
  extraCost,
  legCost,
  travelDistance,
  travelTime,
  type VehicleKind,
} from '../model/vehicle-kind';
import { Route } from './route';
import type { Slack } from './slack';

/** The share of places that are passed over, so that a search does not repeat itself. */
const BLINK_RATE = 0.01;

/** The cheapest place for one job that keeps every rule, among the routes that are offered to it. */
export class Insertion {
  /** What the best place so far adds. */
  cost = 0.5;
  route: Route | undefined = undefined;
  /** The leg for a stop or a pickup, and the leg for a delivery, both as the route is now. */
  leg = 0;
  lastLeg = 0;
  /** The places still to be taken before one is passed over. Below 1, none ever is. */
  untilBlink = 0;
  /** For each position, its entry in the table of costs to the stop, and from it. */
  private readonly there: Float64Array;
  private readonly back: Float64Array;
  /** The same for the table of durations. They are the same arrays if the tables are. */
  private readonly timesThere: Float64Array;
  private readonly timesBack: Float64Array;
  private job = 0;
  private trial: Route | undefined = undefined;
  /** For each leg, what a delivery adds there, and the least that it adds there or later. */
  private deliveryCosts = new Float64Array(0);
  private laterCosts = new Float64Array(0);

  constructor(
    private readonly model: Model,
    private readonly random: () => number,
  ) {
    this.there = new Float64Array(model.tasks.count + 2);
    this.back = new Float64Array(model.tasks.count + 2);
    const hasOwnCosts = model.kinds.some((kind) => kind.costs !== kind.durations);
    this.timesThere = hasOwnCosts ? this.there.slice() : this.there;
    this.timesBack = hasOwnCosts ? this.back.slice() : this.back;
  }

  /** Starts afresh. Only places that add less than `limit` count. */
  begin(job: number, limit: number): void {
    this.job = job;
    this.cost = limit;
    this.route = undefined;
  }

  offer(route: Route): void {
    if (!route.mayTake(this.job)) return;
    if (this.job < this.model.tasks.stopCount) this.offerStop(route);
    else this.offerShipment(route);
  }

  private offerStop(route: Route): void {
    const { job, model, there, back } = this;
    const { kind, tasks, places, legCosts } = route;
    const place = model.tasks.places[job];
    let first = 0;
    let last = route.size;
    if (model.isTimed) {
      const { earliest, latest } = route.slack;
      const done = model.tasks.opens[job] + kind.services[job];
      const close = model.tasks.closes[job];
      while (first <= last && latest[first + 1] < done) first++;
      while (last >= first && earliest[last] > close) last--;
      if (last < first) return;
    }
    const hasRules = model.isTimed || model.hasMixedLoads;
    const { costScale, hasExtraCosts } = kind;
    const isEmpty = route.size === 0;
    kind.costs.fill(places, first, last + 1, place, there, back);
    if (this.timesThere !== there)
      kind.durations.fill(places, first, last + 1, place, this.timesThere, this.timesBack);
    for (let leg = first; leg <= last; leg++) {
      let cost =
        costScale * (there[leg] + back[leg + 1]) - (isEmpty ? -kind.fixedCost : legCosts[leg]);
      if (hasExtraCosts)
        cost +=
          extraCost(kind, places[leg], place, job) +
          extraCost(kind, place, places[leg + 1], tasks[leg + 1]);
      if (
        !(cost < this.cost) ||
        (hasRules && !this.stopFits(route, leg)) ||
        !this.keep(route, leg, leg)
      )
        continue;
      this.cost = cost;
    }
  }

  /** Takes a place as the best so far, unless it is passed over. */
  private keep(route: Route, leg: number, lastLeg: number): boolean {
    if (route.size > 0 && --this.untilBlink === 0) {
      this.untilBlink = 1 + Math.floor((2 * this.random()) / BLINK_RATE);
      return false;
    }
    this.route = route;
    this.leg = leg;
    this.lastLeg = lastLeg;
    return true;
  }

  private stopFits(route: Route, leg: number): boolean {
    const { job, model } = this;
    const { kind, slack } = route;
    const { opens, closes, dimensions, deliveries, pickups } = model.tasks;
    if (model.hasMixedLoads) {
      for (let d = 0; d < dimensions; d++) {
        const before = slack.peaksBefore[leg * dimensions + d] + deliveries[job * dimensions + d];
        const after = slack.peaksAfter[leg * dimensions + d] + pickups[job * dimensions + d];
        if (before > kind.capacity[d] || after > kind.capacity[d]) return false;
      }
    }
    if (!model.isTimed) return true;
    const arrival = slack.earliest[leg] + kind.timeScale * this.timesThere[leg];
    if (arrival > closes[job]) return false;
    const departure = (arrival > opens[job] ? arrival : opens[job]) + kind.services[job];
    if (departure + kind.timeScale * this.timesBack[leg + 1] > slack.latest[leg + 1]) return false;
    return this.keepsOtherRules(route, leg, leg);
  }

  /** Tries each leg for the pickup, and carries the load on from there while time and room last. */
  private offerShipment(route: Route): void {
    const { job } = this;
    const { kind, size, tasks, places, legCosts, slack } = route;
    const { opens, closes, places: placeOf } = this.model.tasks;
    const from = placeOf[job];
    const to = placeOf[job + 1];
    this.priceDeliveries(route);
    const { deliveryCosts, laterCosts } = this;
    for (let leg = 0; leg <= size && slack.earliest[leg] <= closes[job]; leg++) {
      const there =
        legCost(kind, places[leg], from, job) - (size === 0 ? -kind.fixedCost : legCosts[leg]);
      const direct =
        there +
        legCost(kind, from, to, job + 1) +
        legCost(kind, to, places[leg + 1], tasks[leg + 1]);
      const pickupCost = there + legCost(kind, from, places[leg + 1], tasks[leg + 1]);
      if (!(direct < this.cost || pickupCost + laterCosts[leg + 1] < this.cost)) continue;
      let time = slack.earliest[leg] + travelTime(kind, places[leg], from);
      if (time > closes[job]) continue;
      time = Math.max(time, opens[job]) + kind.services[job];
      for (let lastLeg = leg, place = from; this.hasRoom(kind, slack, lastLeg); lastLeg++) {
        const cost = lastLeg === leg ? direct : pickupCost + deliveryCosts[lastLeg];
        if (cost < this.cost) {
          const arrival = time + travelTime(kind, place, to);
          const departure = Math.max(arrival, opens[job + 1]) + kind.services[job + 1];
          const isOnTime =
            arrival <= closes[job + 1] &&
            departure + travelTime(kind, to, places[lastLeg + 1]) <= slack.latest[lastLeg + 1];
          if (
            isOnTime &&
            this.keepsOtherRules(route, leg, lastLeg) &&
            this.keep(route, leg, lastLeg)
          )
            this.cost = cost;
        }
        if (!(pickupCost + laterCosts[lastLeg + 1] < this.cost)) break;
        const next = tasks[lastLeg + 1];
        time += travelTime(kind, place, places[lastLeg + 1]);
        if (time > slack.latest[lastLeg + 1]) break;
        time = Math.max(time, opens[next]) + kind.services[next];
        place = places[lastLeg + 1];
      }
    }
  }

  private priceDeliveries({ kind, size, tasks, places, legCosts }: Route): void {
    if (this.laterCosts.length < size + 2) {
      this.deliveryCosts = new Float64Array(2 * size + 2);
      this.laterCosts = new Float64Array(2 * size + 2);
    }
    const delivery = this.job + 1;
    const to = this.model.tasks.places[delivery];
    let least = (this.laterCosts[size + 1] = Infinity);
    for (let leg = size; leg > 0; leg--) {
      const cost =
        legCost(kind, places[leg], to, delivery) +
        legCost(kind, to, places[leg + 1], tasks[leg + 1]) -
        legCosts[leg];
      if (cost < least) least = cost;
      this.deliveryCosts[leg] = cost;
      this.laterCosts[leg] = least;
    }
  }

  private hasRoom(kind: VehicleKind, { loads }: Slack, leg: number): boolean {
    const { dimensions, changes } = this.model.tasks;
    for (let d = 0; d < dimensions; d++)
      if (loads[leg * dimensions + d] + changes[this.job * dimensions + d] > kind.capacity[d])
        return false;
    return true;
  }

  /** The rules that cost more to test, and that most vehicles do not have. */
  private keepsOtherRules(route: Route, leg: number, lastLeg: number): boolean {
    const { kind, slack } = route;
    if (kind.hasBreakLoads || kind.distances.hasGaps) {
      this.trial ??= new Route(this.model, kind);
      insertJob(this.trial.copy(route), this.job, leg, lastLeg);
      return this.trial.isFeasible;
    }
    if (
      kind.maxTravelTime < Infinity &&
      slack.travelTime + this.detour(travelTime, route, leg, lastLeg) > kind.maxTravelTime
    )
      return false;
    if (
      kind.maxDistance < Infinity &&
      slack.distance + this.detour(travelDistance, route, leg, lastLeg) > kind.maxDistance
    )
      return false;
    return !kind.needsTimetable || slack.timetable.admits(route, this.job, leg, lastLeg);
  }

  private detour(
    measure: typeof travelTime,
    { kind, places }: Route,
    leg: number,
    lastLeg: number,
  ): number {
    const { stopCount, places: placeOf } = this.model.tasks;
    const from = placeOf[this.job];
    const to = this.job < stopCount ? from : placeOf[this.job + 1];
    const ends =
      measure(kind, places[leg], from) +
      measure(kind, to, places[lastLeg + 1]) -
      measure(kind, places[leg], places[leg + 1]);
    if (leg === lastLeg) return ends + measure(kind, from, to);
    return (
      ends +
      measure(kind, from, places[leg + 1]) +
      measure(kind, places[lastLeg], to) -
      measure(kind, places[lastLeg], places[lastLeg + 1])
    );
  }
}

export function insertJob(route: Route, job: number, leg: number, lastLeg: number): void {
  route.insert(job, leg);
  if (job >= route.model.tasks.stopCount) route.insert(job + 1, lastLeg + 1);
}
