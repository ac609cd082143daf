import { type Fact, type Model, PecosError, Space, type Term, TRUE, type View } from '@pecos/core';
import { type Effort, SearchContext } from './context.js';
import { variables } from './default-strategy.js';
import { DepthFirst } from './depth-first.js';
import { soleView } from './domains.js';
import { type Explorer, explorers } from './explorer.js';
import { type Brancher, Strategy } from './goal.js';
import { hintFrom, type Settings } from './options.js';
import { type Solution, solutionRecorder } from './solution.js';
import { takes } from './value-orders.js';

const enum Hint {
  /** After this many failures a hint only steers values, and no longer takes the first decisions. */
  MostFailures = 1000,
  MostOpeningFailures = 20,
}

/** A model compiled and ready to be explored. */
export interface Stage {
  readonly context: SearchContext;
  readonly explorer: Explorer;
  /** The fact that stands for each assumption. */
  readonly assumptions: readonly Fact[];
  /** A view to minimise for each objective. */
  readonly objectives: readonly View[];
  /** For each term that is read, a fact that makes it have a value. */
  readonly valued: readonly Fact[];
  /** Records the solution that is in the engine. */
  readonly record: () => Solution;
}

/** Gives a space the deadline of the present slice, then lets it propagate. Yields whenever that passes. */
export type Settle = (space: Space) => Generator<undefined, boolean>;

function explorerFor(model: Model, { learning, search }: Settings): ((context: SearchContext) => Explorer) | undefined {
  const learner = model.service(explorers).learning;
  if (learning && !learner) {
    throw new PecosError(
      'plugin',
      'learning: true needs a plugin. Install @pecos/learning and call model.use(learning).',
    );
  }
  // A goal may post constraints and choose among them, and a nogood learned under one would not hold under another.
  return learning !== false && (search === undefined || search instanceof Strategy) ? learner : undefined;
}

/** Takes each hinted value that is still possible, in order. */
function followHint(context: SearchContext, views: readonly View[], values: readonly number[]): Brancher {
  const { engine, effort } = context;
  const cursor = engine.state.allocate();
  const giveUpAt = effort.failures + Hint.MostFailures;
  return {
    next() {
      if (effort.failures > giveUpAt) return undefined;
      let at = engine.state.get(cursor) | 0;
      while (at < views.length && (views[at].isFixed() || !views[at].has(values[at]))) at++;
      engine.state.set(cursor, at);
      return at < views.length ? takes(views[at], values[at]) : undefined;
    },
  };
}

/**
 * Takes the decisions that constraints offer for a first solution, until they have failed too often. If none does, it
 * takes the variables in the order of their making, since people declare the decisions before what follows from them.
 */
function followOpenings(context: SearchContext): Brancher {
  const { space, effort } = context;
  const inOrder = space.openings.length > 0 ? undefined : variables(context, space.model.variables, false);
  const giveUpAt = effort.failures + Hint.MostOpeningFailures;
  const decide = (fact: Fact | undefined, opening: () => Fact | undefined): Fact | undefined => fact ?? opening();
  return { next: () => (effort.failures > giveUpAt ? undefined : space.openings.reduce(decide, inOrder?.next())) };
}

/** Makes a stage's default strategies steer towards a solution that it did not find itself. */
export function steerTo({ context }: Stage, solution: Solution): void {
  context.opening = undefined;
  for (const [variable, numbers] of hintFrom(context.space.model, solution)) {
    for (const [at, view] of context.space.views(variable).entries()) context.guide.aim(view, numbers[at]);
  }
}

/** Compiles a model, and the terms that will be `read`, for a search. Returns nothing if propagation alone shows that it has no solution. */
export function* prepareStage(
  model: Model,
  settings: Settings,
  read: readonly Term[],
  effort: Effort,
  settle: Settle,
): Generator<undefined, Stage | undefined> {
  const { search: goal, aims, distinct, seed } = settings;
  const learner = explorerFor(model, settings);
  const space = new Space(model, { explaining: learner !== undefined });
  if (!(yield* settle(space))) return undefined;

  const assumptions = settings.assume.map((assumption) => space.guardFor(assumption));
  space.requireValues([...aims.map(({ term }) => term), ...(distinct ?? [])]);
  const valued = read.map((term) => {
    const guard = term.partial ? space.newFact() : TRUE;
    space.under(guard, () => space.requireValues([term]));
    return guard;
  });
  const objectives = aims.map(({ term, sign }) => (sign > 0 ? soleView(space, term) : soleView(space, term).negated()));
  for (const term of goal instanceof Strategy ? goal.terms : []) space.views(term);
  for (const term of [...(distinct ?? []), ...read]) space.views(term);
  const hinted = settings.hint.flatMap(([term]) => space.views(term));
  if (!(yield* settle(space))) return undefined;

  const varied = seed !== undefined && aims.length === 0;
  const context = new SearchContext(space, { ...settings, goal, varied, effort });
  if (hinted.length > 0) {
    const values = settings.hint.flatMap(([, numbers]) => numbers);
    for (const [at, view] of hinted.entries()) context.guide.aim(view, values[at]);
    context.opening = followHint(context, hinted, values);
  } else if (goal === undefined && !varied && !context.isEnumerating && space.openings.length + aims.length > 0) {
    context.opening = followOpenings(context);
  }
  const explorer = learner ? learner(context) : new DepthFirst(context);
  return { context, explorer, assumptions, objectives, valued, record: solutionRecorder(space) };
}
