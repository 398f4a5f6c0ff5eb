// The tests' oracle: a plain edge-based Dijkstra, which shares no code with the package.

/**
 * `arcs` are { from, to, length, isLocal }. `isLegal(history, arc)` judges a turn from the last arcs driven.
 * Streets for local traffic need a `memory` of 1.
 * A place is { a, b, share }: a share of the way from node a to node b.
 */
export function plainRouter(arcs, isLegal, memory = 1) {
  const leaving = new Map();
  for (const arc of arcs) leaving.set(arc.from, [...(leaving.get(arc.from) ?? []), arc]);
  const ids = new Map(arcs.map((arc, id) => [arc, id]));

  function movesAfter(history) {
    const last = history.at(-1);
    const legal = (leaving.get(last.to) ?? []).filter((arc) => isLegal?.(history, arc) ?? true);
    const onward = legal.filter((arc) => arc.to !== last.from);
    return onward.some((arc) => last.isLocal || !arc.isLocal) ? onward : legal;
  }

  const hasZones = arcs.some((arc) => arc.isLocal);
  // With no turn restrictions, streets are connected wherever their nodes are.
  const linksAfter = isLegal ? movesAfter : ([last]) => leaving.get(last.to) ?? [];
  const main = hasZones ? mainStreets(arcs, linksAfter) : undefined;

  /** A leg has three parts: 0 out of a zone, 1 on public streets, and 2 into a zone. Any may be empty. */
  function partsFor(arc) {
    if (!hasZones) return [1];
    if (arc.isLocal) return [0, 2];
    return [main.leadTo.has(arc) ? [] : 0, 1, main.leadFrom.has(arc) ? [] : 2].flat();
  }

  function shareOf({ a, b, share }, { from, to }) {
    if (share === 0 || share === 1) {
      const node = share === 0 ? a : b;
      return node === from ? 0 : node === to ? 1 : NaN;
    }
    return a === from && b === to ? share : a === to && b === from ? 1 - share : NaN;
  }

  const liesOn = (place, some) => [...some].some((arc) => shareOf(place, arc) >= 0);

  function costsFrom(source, places, lastParts) {
    const costs = places.map(() => Infinity);
    const queue = [];
    const drive = (history, cost, start, lastPart) => {
      const arc = history.at(-1);
      const parts = partsFor(arc).filter((part) => part >= lastPart);
      if (parts.length === 0) return;
      places.forEach((place, at) => {
        const share = shareOf(place, arc) - start;
        if (share >= 0 && parts[0] <= lastParts[at])
          costs[at] = Math.min(costs[at], cost + share * arc.length);
      });
      const entry = {
        history: history.slice(-memory),
        part: parts[0],
        cost: cost + (1 - start) * arc.length,
      };
      queue.splice(queue.findLastIndex((other) => other.cost >= entry.cost) + 1, 0, entry);
    };
    const firstPart = hasZones && liesOn(source, main.leadTo) ? 1 : 0;
    for (const arc of arcs)
      if (shareOf(source, arc) >= 0) drive([arc], 0, shareOf(source, arc), firstPart);
    const done = new Set();
    while (queue.length > 0) {
      const { history, part, cost } = queue.pop();
      const key = `${history.map((arc) => ids.get(arc))} ${part}`;
      if (done.has(key)) continue;
      done.add(key);
      for (const arc of movesAfter(history)) drive([...history, arc], cost, 0, part);
    }
    return costs;
  }

  return {
    movesAfter,
    isMainStreet: (arc) => !hasZones || main.arcs.has(arc),
    table(places) {
      const lastParts = places.map((place) => (hasZones && liesOn(place, main.leadFrom) ? 1 : 2));
      return places.map((source) => costsFrom(source, places, lastParts));
    },
  };
}

/** The largest part that public streets connect, and the arcs that lead to it and from it by them. */
function mainStreets(arcs, movesAfter) {
  const left = new Set(arcs.filter((arc) => !arc.isLocal));
  const after = new Map(
    [...left].map((arc) => [arc, movesAfter([arc]).filter((next) => left.has(next))]),
  );
  const before = new Map([...left].map((arc) => [arc, []]));
  for (const [arc, nexts] of after) for (const next of nexts) before.get(next).push(arc);
  const reach = (root, links) => {
    const seen = new Set([root]);
    for (const arc of seen) for (const next of links.get(arc)) seen.add(next);
    return seen;
  };
  let best = { arcs: new Set() };
  for (const root of left) {
    if (left.size <= best.arcs.size) break;
    const [leadFrom, leadTo] = [reach(root, after), reach(root, before)];
    const part = new Set([...leadFrom].filter((arc) => leadTo.has(arc)));
    for (const arc of part) left.delete(arc);
    if (part.size > best.arcs.size) best = { arcs: part, leadFrom, leadTo };
  }
  return best;
}

export function metres([lon1, lat1], [lon2, lat2]) {
  const radians = Math.PI / 180;
  const [sinLat, sinLon] = [lat2 - lat1, lon2 - lon1].map((gap) => Math.sin((gap * radians) / 2));
  const h = sinLat ** 2 + Math.cos(lat1 * radians) * Math.cos(lat2 * radians) * sinLon ** 2;
  return 2 * 6_371_008.8 * Math.asin(Math.sqrt(h));
}

export const pairs = (flat) =>
  Array.from({ length: flat.length / 2 }, (_, at) => [flat[2 * at], flat[2 * at + 1]]);

/** The point's nearest place on the segment from p to q, as its share and its distance. */
export function project([x, y], p, q) {
  const [dx, dy] = [q[0] - p[0], q[1] - p[1]];
  const share = Math.min(
    1,
    Math.max(0, ((x - p[0]) * dx + (y - p[1]) * dy) / (dx * dx + dy * dy) || 0),
  );
  return { share, gap: Math.hypot(p[0] + share * dx - x, p[1] + share * dy - y) };
}

/** The place of a point that lies on one of the arcs. */
export function placeOf(point, arcs, positionOf) {
  for (const { from, to } of arcs) {
    const { share, gap } = project(point, positionOf(from), positionOf(to));
    if (gap < 1e-11) return { a: from, b: to, share };
  }
  throw new Error(`${point} is on no open street`);
}

/** OSM XML. Nodes are [lon, lat, tags] and ways [nodes, tags], with their positions as ids. */
export function osmOf(nodes, ways, relations = []) {
  const tagsOf = (tags = {}) =>
    Object.entries(tags)
      .map(([k, v]) => `<tag k="${k}" v="${v}"/>`)
      .join('');
  const member = (type, role) => (ref) => `<member type="${type}" ref="${ref}" role="${role}"/>`;
  const lines = [
    ...nodes.map(
      ([lon, lat, tags], id) => `<node id="${id}" lon="${lon}" lat="${lat}">${tagsOf(tags)}</node>`,
    ),
    ...ways.map(
      ([refs, tags], id) =>
        `<way id="${id}">${refs.map((ref) => `<nd ref="${ref}"/>`).join('')}${tagsOf({ highway: 'residential', ...tags })}</way>`,
    ),
    ...relations.map(({ from, via, to, ...tags }, id) => {
      const vias = Array.isArray(via)
        ? via.map(member('way', 'via')).join('')
        : member('node', 'via')(via);
      return `<relation id="${id}">${member('way', 'from')(from)}${vias}${member('way', 'to')(to)}${tagsOf({ type: 'restriction', ...tags })}</relation>`;
    }),
  ];
  return Buffer.from(`<?xml version="1.0"?>\n<osm version="0.6">\n${lines.join('\n')}\n</osm>\n`);
}
