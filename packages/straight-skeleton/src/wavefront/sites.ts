import type { Geometry } from '../exact/geometry';
import type { Point } from '../exact/planes';
import { Edge, Vertex, type Event, type Site, type Source } from './parts';
import type { Wavefront } from './wavefront';

/** Unites the vertices that a batch of simultaneous events brings together, and cuts the edges that are hit. */
export function sitesOf(batch: readonly Event[], wavefront: Wavefront): Site[] {
  const { geometry } = wavefront;
  const sites: Site[] = [];
  let hits: Map<Edge, Event[]> | undefined;
  for (const event of batch) {
    const { point, vertex, target } = event;
    if (target instanceof Vertex) {
      unite(sites, point, vertex, target);
      continue;
    }
    // The vertex is on the plane of an input edge, where it may miss all that is left of that edge.
    for (let at = firstEdgeReaching(point, target, geometry); at < target.edges.length; at++) {
      const edge = target.edges[at];
      const afterStart = sideOf(edge.start, point, geometry);
      if (afterStart < 0) break;
      if (afterStart === 0) unite(sites, point, vertex, edge.start);
      else if (geometry.side(edge.end.planeAfter, point) === 0)
        unite(sites, point, vertex, edge.end);
      else {
        hits ??= new Map();
        if (!hits.get(edge)?.push(event)) hits.set(edge, [event]);
        break;
      }
    }
  }
  hits?.forEach((events, edge) => cut(edge, events, sites, wavefront));
  return sites.filter(({ vertices }) => vertices.length > 0);
}

/** Positive if the point is further along the vertex's outgoing edge than the vertex is. */
function sideOf(start: Vertex, point: Point, geometry: Geometry): number {
  const side = geometry.side(start.planeBefore, point);
  return start.kind === 'reflex' ? 0 - side : side;
}

/** A binary search for the first edge that does not end before the point. */
function firstEdgeReaching(point: Point, { edges }: Source, geometry: Geometry): number {
  let low = 0;
  let high = edges.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    const { end } = edges[middle];
    const side = geometry.side(end.planeAfter, point);
    if (end.kind === 'convex' ? side < 0 : side > 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Cuts an edge at each distinct point where it is hit. */
function cut(edge: Edge, hits: Event[], sites: Site[], wavefront: Wavefront): void {
  const { source, end, endCorner } = edge;
  const order = (a: Event, b: Event): number =>
    wavefront.geometry.compareAlong(source.plane, a.point, b.point);
  const rest = source.edges.splice(source.edges.indexOf(edge) + 1);
  let last = edge;
  hits.sort(order).forEach((hit, at) => {
    if (at === 0 || order(hits[at - 1], hit) !== 0) {
      last.endCorner = wavefront.faces.addCorner(-1);
      last = new Vertex(last, new Edge(source, last.endCorner, endCorner), hit.point, -1, 'cut')
        .outgoing;
      last.slab = edge.slab;
      source.edges.push(last);
      wavefront.edgeCount++;
    }
    unite(sites, hit.point, hit.vertex, last.start);
  });
  last.end = end;
  end.incoming = last;
  if (rest.length > 0) source.edges = source.edges.concat(rest);
}

function unite(sites: Site[], point: Point, a: Vertex, b: Vertex): void {
  let site = a.site ?? b.site;
  if (!site) sites.push((site = { point, vertices: [], node: -1 }));
  if (b.site && b.site.vertices.length > site.vertices.length) site = b.site;
  join(site, a);
  join(site, b);
}

/** Moves a vertex to a site, with all that it was united with. */
function join(site: Site, vertex: Vertex): void {
  if (vertex.site === site) return;
  if (!vertex.site) {
    vertex.site = site;
    site.vertices.push(vertex);
    return;
  }
  for (const moved of vertex.site.vertices.splice(0)) {
    moved.site = site;
    site.vertices.push(moved);
  }
}
