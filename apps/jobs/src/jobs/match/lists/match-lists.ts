import { withProgress, type Host } from '../../../host';
import { counted, formatLength, UsageError } from '../../../messages';
import { named } from '../../../names';
import type { Matcher, Objective, Run, Settings } from '../mode';
import { rostersOf } from '../rosters';
import { assign, hasTie, stepsOf, type MatchedLists } from './assign';
import { scene } from './chart';
import * as products from './products';
import type { Lists } from './read-lists';

const OBJECTIVES = ['stable', 'total', 'fair', 'lottery'] as const;

export function listsMatcher(lists: Lists): Matcher {
  const { left, right, leftWishes, rightWishes } = lists;
  return {
    solve({ objective = rightWishes ? 'stable' : 'total', optimal, seed = 1 }, host) {
      checkObjective(lists, { objective, optimal }, host);

      function matchFor(goal: Objective, onProgress?: Run['onProgress']): MatchedLists {
        const partners = assign(lists, goal, { optimal, seed, onProgress });
        const granted = leftWishes.map((wishes, row) =>
          wishes.find(({ choice }) => choice === partners[row]),
        );
        const isSeeded = goal !== 'stable' || leftWishes.some(hasTie) || rightWishes?.some(hasTie);
        return {
          ...lists,
          objective: goal,
          optimal,
          seed: isSeeded ? seed : undefined,
          partners,
          granted,
        };
      }

      const matched = withProgress(host, 'Matching', (onProgress) =>
        matchFor(objective, onProgress),
      );
      // The other objectives would set the right side's choices aside, so a stable matching has no rivals.
      const rivals = OBJECTIVES.filter(
        (other) =>
          objective !== 'stable' && other !== objective && (other !== 'stable' || rightWishes),
      );
      return {
        summary: () =>
          products.summary(
            matched,
            rivals.map((other) => matchFor(other)),
          ),
        result: () => products.result(matched),
        table: () => products.table(matched),
        scene: () => scene(matched),
        rosters: () => rostersOf(matched.partners, left.names, right.names),
      };
    },
  };
}

/** Refuses an objective that the files cannot serve, and warns of what it leaves unused. */
function checkObjective(lists: Lists, { objective, optimal }: Settings, host: Host): void {
  const { left, right, leftWishes, rightWishes, minimums } = lists;
  const [leftName, rightName] = [left.form.table.name, right.form.table.name];
  if (objective !== 'stable' && optimal === undefined) {
    if (rightWishes) host.warn(`${rightName}: its choices count only in a stable matching`);
    const { step, isRounded } = stepsOf(lists);
    if (isRounded)
      host.warn(
        `${leftName}: ${left.form.scale.kind}s are rounded to steps of ${formatLength(step)}`,
      );
    return;
  }
  if (!rightWishes)
    throw new UsageError(
      `${optimal ? named('optimal') : named('objective', 'stable')} needs choices on both sides, but ${rightName} has no column with names from ${leftName}`,
    );
  if (minimums.some(Boolean))
    throw new UsageError(`a stable matching cannot keep to minimums; set ${named('objective')}`);
  // A choice counts only if it is returned, which surprises those whose second file lists just a few.
  const accepted = rightWishes.map((wishes) => new Set(wishes.map(({ choice }) => choice)));
  const count = leftWishes.reduce(
    (sum, wishes, row) => sum + wishes.filter(({ choice }) => !accepted[choice].has(row)).length,
    0,
  );
  if (count > 0)
    host.warn(
      `${leftName}: ${counted(count, 'choice')} cannot be met, as the one chosen does not list the chooser`,
    );
}
