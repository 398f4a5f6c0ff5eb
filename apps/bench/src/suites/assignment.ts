import { seededRandom } from '@nnchain/spatial-index/toolkit';
import { assignWishes, leastCostMatching } from '@nnchain/stable-matching';
import { families, uniform, type Family } from '../families';
import { timed, type Case, type Figures, type Suite } from '../suite';

function toPlaces(
  name: string,
  family: Family,
  count: number,
  places: number,
  limits?: Figures,
): Case {
  const capacities = Math.ceil(count / places);
  const make = () => [family(count), uniform(places, 2)] as const;
  return timed(
    `matching/least-cost/${name}`,
    count,
    make,
    ([left, right]) => leastCostMatching(left, right, { capacities }),
    limits,
  );
}

/** Five wishes each among 400 places, of which some are far more popular than others. */
function wishes(count: number): number[][] {
  const random = seededRandom(1);
  return Array.from({ length: count }, () => {
    const list = new Set<number>();
    while (list.size < 5) list.add(Math.floor(400 * random() ** 2.5));
    return [...list];
  });
}

function table(count: number): Float64Array[] {
  const random = seededRandom(1);
  return Array.from({ length: count }, () => new Float64Array(count).map(random));
}

export const assignmentSuite: Suite = {
  cases: [
    toPlaces('500-schools', uniform, 1e5, 500, { firstY: 40 }),
    toPlaces('500-schools', uniform, 1e6, 500),
    toPlaces('500-schools-clustered', families.clustered, 1e5, 500, { firstY: 40 }),
    toPlaces('one-to-one', uniform, 1e4, 1e4),
    toPlaces('twice-the-places', uniform, 1e4, 2e4),
    timed('matching/least-cost/table', 2000, table, (costs) => leastCostMatching({ costs })),
    ...(['total', 'fair', 'lottery'] as const).map((objective) =>
      timed(
        `matching/wishes/${objective}`,
        2e4,
        wishes,
        (lists) => assignWishes(lists, { capacities: 50, objective }),
        { firstY: 4 },
      ),
    ),
  ],
};
