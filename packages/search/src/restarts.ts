import { checkInteger, PecosError, type Term, unexpected } from '@pecos/core';
import type { SearchContext } from './context.js';
import { type Brancher, Compound, checkGoal, type Goal, type GoalLike, Strategy } from './goal.js';

/** How many failures each run of the search may take, given its number from zero. It must grow without bound. */
export type RestartPolicy = (run: number) => number;

function checkScale(scale: number): void {
  if (checkInteger(scale, 'The number of failures') >= 1) return;
  throw new PecosError('argument', `A restart policy needs at least 1 failure per run, not ${scale}. Try 100.`);
}

/** Runs of 1, 1, 2, 1, 1, 2, 4, … times `scale` failures (Luby, Sinclair and Zuckerman, 1993). */
export function luby(scale = 100): RestartPolicy {
  checkScale(scale);
  return (run) => {
    let rest = run + 1;
    for (;;) {
      const power = 2 ** (31 - Math.clz32(rest));
      if (rest === 2 * power - 1) return scale * power;
      rest -= power - 1;
    }
  };
}

/** Runs of `scale` failures, and `factor` times as many each time. */
export function geometric(scale = 100, factor = 1.5): RestartPolicy {
  checkScale(scale);
  if (!(factor > 1)) throw new PecosError('argument', `The factor must be above 1, but is ${factor}. Try 1.5.`);
  return (run) => Math.ceil(scale * factor ** run);
}

class RestartingStrategy extends Strategy {
  readonly terms: readonly Term[];

  constructor(
    private readonly inner: Strategy,
    private readonly policy: RestartPolicy,
  ) {
    super();
    this.terms = inner.terms;
  }

  start(context: SearchContext): Brancher {
    return this.inner.start(context);
  }

  override get restarts(): RestartPolicy {
    return this.policy;
  }
}

class RestartingGoal extends Compound {
  constructor(
    inner: GoalLike,
    private readonly policy: RestartPolicy,
  ) {
    super({ all: [inner] });
  }

  override get restarts(): RestartPolicy {
    return this.policy;
  }
}

/**
 * The same goal, with the whole search started again whenever the policy's failures are used up. It pays when the
 * goal is random or adapts, as `'domWdeg'` does.
 */
export function restarting(goal: Strategy, policy?: RestartPolicy): Strategy;
export function restarting(goal: GoalLike, policy?: RestartPolicy): Goal;
export function restarting(goal: GoalLike, policy: RestartPolicy = luby()): Goal {
  if (typeof policy !== 'function') throw unexpected(policy, 'a restart policy', 'Pass luby() or geometric().');
  return goal instanceof Strategy ? new RestartingStrategy(goal, policy) : new RestartingGoal(checkGoal(goal), policy);
}
