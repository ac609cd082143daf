import { type Constraint, type Fact, type Model, Space } from '@pecos/core';
import { SearchContext } from '@pecos/search';
import { Explanation } from './explanation.js';
import { Learner } from './learner.js';

/** What is taken for granted in an explanation, such as the value that is asked about. */
export interface Question {
  readonly text: string | undefined;
  post(space: Space): void;
}

/** A space in which each of some constraints can be switched on by assuming its guard. */
class Switchboard {
  private readonly guards = new Map<Constraint, Fact>();
  private readonly learner: Learner | undefined;
  private readonly isTimedOut: boolean;

  constructor(model: Model, constraints: readonly Constraint[], question: Question, deadline: number) {
    const space = new Space(model, { explaining: true, constraints: [] });
    space.engine.deadline = deadline;
    let outcome = space.propagate();
    if (outcome === 'fixpoint') {
      question.post(space);
      for (const constraint of constraints) this.guards.set(constraint, space.guardFor(constraint));
      outcome = space.propagate();
    }
    this.isTimedOut = outcome === 'paused';
    this.learner = outcome === 'fixpoint' ? new Learner(new SearchContext(space)) : undefined;
  }

  get size(): number {
    return this.guards.size;
  }

  /** Those of the constraints that the proof of their conflict used, if they have one. */
  check(constraints: readonly Constraint[]): readonly Constraint[] | 'feasible' | 'unknown' {
    const { learner } = this;
    if (!learner) return this.isTimedOut ? 'unknown' : [];
    learner.start(constraints.map((constraint) => this.guards.get(constraint) as Fact));
    const outcome = learner.next();
    if (outcome !== 'exhausted') return outcome === 'solution' ? 'feasible' : 'unknown';
    const blamed = new Set(learner.conflict());
    return constraints.filter((_, at) => blamed.has(at));
  }
}

/**
 * Finds a minimal set of posted or assumed constraints in conflict: tries to leave each out in turn, and whenever the rest
 * still conflict, keeps only those that the proof used (Marques-Silva and Lynce, 2011).
 */
export function explain(
  model: Model,
  assume: readonly Constraint[],
  question: Question,
  timeLimit: number,
): Explanation {
  const deadline = performance.now() + timeLimit;
  const posted = [...new Set([...model.constraints, ...assume])];
  let board = new Switchboard(model, posted, question, deadline);
  const first = board.check(posted);
  if (typeof first === 'string') return new Explanation(first, [], false, question.text);
  let conflict = first;
  // The first `needed` constraints of the conflict are in each of its conflicting subsets, so they keep their places.
  let needed = 0;
  while (needed < conflict.length && performance.now() < deadline) {
    if (conflict.length * 4 < board.size) board = new Switchboard(model, conflict, question, deadline);
    const rest = board.check(conflict.filter((_, at) => at !== needed));
    if (rest === 'feasible') needed++;
    else if (rest !== 'unknown') conflict = rest;
  }
  return new Explanation('infeasible', conflict, needed >= conflict.length, question.text);
}
