import { withProgress } from '../../host';
import { named } from '../../names';
import { requireCoordinates } from '../../read/roads/network';
import type { Matcher } from './mode';
import { scene } from './picture';
import type { Problem } from './problems';
import * as products from './products';

/** Past this many pairs, the best total is not worked out just to compare with. */
const MOST_PAIRS_COMPARED = 250_000;

/** Matches rows that are places or attributes. */
export function pointsMatcher(problem: Problem): Matcher {
  const { left, right, network, stable, total } = problem;
  return {
    solve({ objective: asked, seed = 1 }, host) {
      const objective = asked === 'total' && total ? 'total' : 'stable';
      const matching = withProgress(host, 'Matching', (onProgress) =>
        (problem[objective] ?? stable)({ seed, onProgress }),
      );
      const isSeeded = objective === 'total' || problem.streets !== undefined;
      const solved = products.measured({
        ...problem,
        matching,
        objective,
        seed: isSeeded ? seed : undefined,
      });

      function comparison(): string | undefined {
        const isQuick = !network && left.points.count * right.points.count <= MOST_PAIRS_COMPARED;
        if (!total || (objective === 'stable' && !isQuick)) return undefined;
        const [name, solve] = objective === 'total' ? ['stable', stable] : ['total', total];
        const other = products.measured({ ...solved, matching: solve({ seed }) });
        const figures = products.figuresOf(other);
        return figures && `With ${named('objective', name)}: ${figures}`;
      }

      return {
        summary: () => products.summary(solved, comparison()),
        result: () => products.result(solved),
        table: () => products.table(solved),
        scene: () => scene(solved),
        rosters: () => products.rosters(solved),
        geojson: () => products.geojson(solved),
      };
    },
    checkMap() {
      if (network)
        requireCoordinates(network, 'to draw the matching by, or to write it as GeoJSON');
    },
  };
}
