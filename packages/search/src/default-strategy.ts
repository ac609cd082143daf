import { type Fact, type Term, View } from '@pecos/core';
import { VariablePicker } from './branch.js';
import type { SearchContext } from './context.js';
import { type Brancher, inSequence } from './goal.js';
import { VALUE_ORDERS } from './value-orders.js';
import { firstOpen, VARIABLE_ORDERS } from './variable-orders.js';

const enum Default {
  /** Variables rated over one dive. A larger model rates only the next few at each node, to stay linear. */
  Ratings = 20_000_000,
  FewestRated = 32,
  /** Suggested choices are many and are mostly steered by the best solution, so they get fewer ratings. */
  SuggestionCost = 100,
  /** A domain larger than this is halved at every other decision, since refuting its values one by one could take for ever. */
  MostEnumerated = 256,
}

function windowFor(count: number): number {
  return Math.max(Default.FewestRated, Math.ceil(Default.Ratings / Math.max(1, count)));
}

/** The decision on an open view where no strategy says otherwise. */
export function defaultDecision(context: SearchContext, view: View): Fact {
  const guided = context.guide.decide(view);
  const { random, varied, leapt } = context;
  const isWide = view.size() > Default.MostEnumerated;
  if (!isWide || !leapt.delete(view.cell)) {
    if (isWide) leapt.add(view.cell);
    return guided ?? VALUE_ORDERS[varied ? 'random' : 'min'](view, random);
  }
  const upper = VALUE_ORDERS.upperHalf(view);
  if (guided) return guided.cell === view.cell && guided.value >= upper.value ? upper : upper.not();
  return varied && random.next() < 0.5 ? upper : upper.not();
}

function suggestions(context: SearchContext): Brancher {
  const { engine, space, guide } = context;
  const choices = context.isEnumerating ? [] : space.suggestions;
  const views = choices.map(({ fact }) => [new View(engine, fact.cell)]);
  const rate = VARIABLE_ORDERS.domWdeg(context) as (views: readonly View[], at: number) => number;
  const window = windowFor(views.length * Default.SuggestionCost);
  const picker = new VariablePicker(engine, views, (_, at) => rate(choices[at].about, at), window);
  return {
    next() {
      const at = picker.pick();
      if (at < 0) return undefined;
      const { fact } = choices[at];
      const guided = guide.decide(views[at][0]);
      if (guided || engine.holds(fact) || engine.excludes(fact))
        return guided ?? defaultDecision(context, views[at][0]);
      return choices[at].prefers() ? fact : fact.not();
    },
  };
}

/** Fixes the terms by dom/wdeg, or else in the order given. */
export function variables(context: SearchContext, terms: readonly Term[], isRated = true): Brancher {
  const groups = terms.map((term) => context.space.views(term));
  // Weights cost something at each failure, which the few variables that a strategy leaves open do not repay.
  const score = isRated ? VARIABLE_ORDERS[context.free ? 'domWdeg' : 'smallestDomain'](context) : undefined;
  const picker = new VariablePicker(context.engine, groups, score, windowFor(groups.length));
  return {
    next() {
      const at = picker.pick();
      if (at < 0) return undefined;
      const view = firstOpen(groups[at]) as View;
      const steered = context.varied || !Number.isNaN(context.guide.targetOf(view.cell & ~1));
      return (steered ? undefined : terms[at].decide(groups[at], undefined)) ?? defaultDecision(context, view);
    },
  };
}

/** Fixes whatever pairs are still open, those of intermediate variables included, in the order of their making. */
export function remainingPairs(context: SearchContext): Brancher {
  const { engine, space } = context;
  const cursor = engine.state.allocate();
  return {
    next() {
      const { values, state } = engine;
      const { pairs } = space;
      let at = state.get(cursor) | 0;
      while (at < pairs.length && values[pairs[at]] + values[pairs[at] + 1] === 0) at++;
      state.set(cursor, at);
      return at < pairs.length ? defaultDecision(context, new View(engine, pairs[at])) : undefined;
    },
  };
}

/** The default of plain search: the suggested choices, then the variables, each by dom/wdeg (Boussemart et al., 2004). */
export function defaultBrancher(context: SearchContext): Brancher {
  const { distinct, space } = context;
  const first = distinct && distinct !== space.model.variables ? [variables(context, distinct)] : [];
  return inSequence(context, [
    suggestions(context),
    ...first,
    variables(context, space.model.variables),
    remainingPairs(context),
  ]);
}
