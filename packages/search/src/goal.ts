import { Constraint, type Fact, type Term, unexpected } from '@pecos/core';
import type { SearchContext } from './context.js';
import type { Domains } from './domains.js';
import type { RestartPolicy } from './restarts.js';

/** A goal; a constraint, as the goal of posting it; or a function that looks at the domains and returns what to do. */
export type GoalLike = Goal | Constraint | ((domains: Domains) => GoalLike | undefined);

/** Makes the decisions of a strategy during one search. */
export interface Brancher {
  /**
   * An open fact to try, whose negation is tried if it fails; or nothing, when the strategy is done. The search may
   * jump back or restart between calls, so keep any progress in `engine.state`.
   */
  next(): Fact | undefined;
}

/** What a goal comes to when the search reaches it. */
export type Step =
  { readonly all: readonly Task[] } | { readonly any: readonly Task[] } | { readonly brancher: Brancher };

/** Something for the search to do next. */
export type Task = GoalLike | Fact;

/**
 * A step of a non-deterministic search, as in the paper: goals are composed with `and`, `or` and `fail`. Statuses
 * speak of the solutions that the goal lets through. What it leaves open is fixed by the default strategy.
 */
export abstract class Goal {
  /** @internal */
  abstract expand(context: SearchContext): Step;

  /** When the search should start again from the root, if this goal asks for that. */
  get restarts(): RestartPolicy | undefined {
    return undefined;
  }

  /** Does each goal in turn. If all are strategies, so is the result. */
  static and(...goals: readonly Strategy[]): Strategy;
  static and(...goals: readonly GoalLike[]): Goal;
  static and(...goals: readonly GoalLike[]): Goal {
    const parts = goals.map(checkGoal);
    return parts.every((part) => part instanceof Strategy) ? new Sequence(parts) : new Compound({ all: parts });
  }

  /** Tries each goal in turn, undoing one before the next. A solution that several reach is reported once. */
  static or(...goals: readonly GoalLike[]): Goal {
    return new Compound({ any: goals.map(checkGoal) });
  }

  /** The goal that cannot be reached. */
  static get fail(): Goal {
    return new Compound({ any: [] });
  }
}

export class Compound extends Goal {
  private readonly policyOfParts: RestartPolicy | undefined;

  constructor(private readonly step: Step) {
    super();
    this.policyOfParts = 'all' in step ? firstPolicy(step.all) : undefined;
  }

  /** @internal */
  expand(): Step {
    return this.step;
  }

  override get restarts(): RestartPolicy | undefined {
    return this.policyOfParts;
  }
}

/** A goal that only splits the search in two, again and again. It loses no solution, and works with learning. */
export abstract class Strategy extends Goal {
  /** The terms that the strategy reads, so that they are compiled before the search begins. */
  abstract readonly terms: readonly Term[];

  /** Prepares the strategy for one search. */
  abstract start(context: SearchContext): Brancher;

  /** @internal */
  expand(context: SearchContext): Step {
    return { brancher: context.brancherOf(this) };
  }
}

class Sequence extends Strategy {
  private readonly policy: RestartPolicy | undefined;

  constructor(private readonly parts: readonly Strategy[]) {
    super();
    this.policy = firstPolicy(parts);
  }

  get terms(): readonly Term[] {
    return this.leaves().flatMap((part) => part.terms);
  }

  start(context: SearchContext): Brancher {
    return inSequence(
      context,
      this.leaves().map((part) => part.start(context)),
    );
  }

  override get restarts(): RestartPolicy | undefined {
    return this.policy;
  }

  /** The parts, with those of nested sequences in their place. */
  private leaves(): Strategy[] {
    const leaves: Strategy[] = [];
    const waiting: Strategy[] = [this];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      if (next instanceof Sequence) for (const part of next.parts) waiting.push(part);
      else leaves.push(next);
    }
    return leaves.reverse();
  }
}

/** A brancher that uses each of the given ones until it is done. */
export function inSequence(context: SearchContext, branchers: readonly Brancher[]): Brancher {
  const { state } = context.engine;
  const current = state.allocate();
  return {
    next() {
      for (let at = state.get(current); at < branchers.length; at++) {
        const fact = branchers[at].next();
        if (fact) return fact;
        state.set(current, at + 1);
      }
      return undefined;
    },
  };
}

function firstPolicy(tasks: readonly Task[]): RestartPolicy | undefined {
  return tasks.find((task): task is Goal => task instanceof Goal && task.restarts !== undefined)?.restarts;
}

export function checkGoal(value: unknown): GoalLike {
  if (value instanceof Goal || value instanceof Constraint || typeof value === 'function') return value as GoalLike;
  throw unexpected(value, 'a goal', 'Pass branch(variables), Goal.and(…), Goal.or(…), a constraint or a function.');
}
