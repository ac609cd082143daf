import { checkInteger, PecosError, unexpected } from '@pecos/core';
import type { SearchContext } from './context.js';
import { Compound, Goal, type GoalLike, type Step, Strategy } from './goal.js';

class LimitedDiscrepancy extends Goal {
  constructor(
    private readonly strategy: Strategy,
    private readonly most: number,
  ) {
    super();
  }

  /** @internal */
  expand(context: SearchContext): Step {
    const brancher = context.brancherOf(this.strategy);
    let wasCut = false;
    const dive =
      (left: number): GoalLike =>
      () => {
        const fact = brancher.next();
        if (!fact) return undefined;
        const follow = new Compound({ all: [fact, dive(left)] });
        if (left > 0) return new Compound({ any: [follow, new Compound({ all: [fact.not(), dive(left - 1)] })] });
        wasCut = true;
        return follow;
      };
    const wave =
      (allowed: number): GoalLike =>
      () => {
        if (allowed > 0 && !wasCut) return Goal.fail;
        if (allowed > this.most) {
          context.incomplete = true;
          return Goal.fail;
        }
        wasCut = false;
        return Goal.or(dive(allowed), wave(allowed + 1));
      };
    return { all: [wave(0)] };
  }
}

/**
 * Follows a strategy, then departs from it once, then twice, and so on (Harvey and Ginsberg, 1995). If `most` stops
 * it early, the result is never called optimal or infeasible.
 */
export function limitedDiscrepancy(strategy: Strategy, most: number = Number.MAX_SAFE_INTEGER): Goal {
  if (!(strategy instanceof Strategy)) throw unexpected(strategy, 'a strategy', 'Pass branch(variables).');
  if (checkInteger(most, 'The number of discrepancies') < 0) {
    throw new PecosError('argument', `The number of discrepancies is ${most}. Pass zero or more.`);
  }
  return new LimitedDiscrepancy(strategy, most);
}
