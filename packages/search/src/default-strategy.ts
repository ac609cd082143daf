import { type Fact, type Term, View } from '@pecos/core';
import { VariablePicker } from './branch.js';
import type { SearchContext } from './context.js';
import { type Brancher, inSequence } from './goal.js';
import { VALUE_ORDERS } from './value-orders.js';
import { VARIABLE_ORDERS } from './variable-orders.js';

const enum Default {
  /** Variables rated over one dive. A larger model rates only the next few at each node, to stay linear. */
  Ratings = 20_000_000,
  FewestRated = 32,
  /** Suggested choices are many and are mostly steered by the best solution, so they get fewer ratings. */
  SuggestionCost = 100,
  /** A domain larger than this is halved between tries of a value, since refuting its values one by one could take for ever. */
  MostEnumerated = 256,
  /** Enough to make any domain narrow. */
  MostHalvings = 64,
  /** A term with more views than this is decided view by view, since each decision on the whole reads them all. */
  MostViews = 1024,
}

function windowFor(count: number): number {
  return Math.max(Default.FewestRated, Math.ceil(Default.Ratings / Math.max(1, count)));
}

/**
 * Whether to try one value of a wide view, rather than halve it. The two alternate. But a backjump can undo the halving
 * each time, so while tries move a bound by only one, the halvings between them double.
 */
function leapsNow({ leaps }: SearchContext, view: View): boolean {
  let last = leaps.get(view.cell);
  if (!last) {
    last = { min: Number.NaN, max: Number.NaN, halvings: 1, owed: 0 };
    leaps.set(view.cell, last);
  }
  if (last.owed-- > 0) return false;
  const creeps = view.min() === last.min + 1 || view.max() === last.max - 1;
  last.owed = last.halvings = creeps ? Math.min(last.halvings * 2, Default.MostHalvings) : 1;
  last.min = view.min();
  last.max = view.max();
  return true;
}

/** The decision on an open view where no strategy says otherwise. */
export function defaultDecision(context: SearchContext, view: View): Fact {
  const guided = context.guide.decide(view);
  const { random, varied } = context;
  if (view.size() <= Default.MostEnumerated || leapsNow(context, view)) {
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
  const groups: (readonly View[])[] = [];
  const owners: (Term | undefined)[] = [];
  for (const term of terms) {
    const views = context.space.views(term);
    const isWhole = views.length <= Default.MostViews;
    for (let at = 0; at < (isWhole ? 1 : views.length); at++) {
      groups.push(isWhole ? views : [views[at]]);
      owners.push(isWhole ? term : undefined);
    }
  }
  // Weights cost something at each failure, which the few variables that a strategy leaves open do not repay.
  const score = isRated ? VARIABLE_ORDERS[context.free ? 'domWdeg' : 'smallestDomain'](context) : undefined;
  const picker = new VariablePicker(context.engine, groups, score, windowFor(groups.length));
  return {
    next() {
      const at = picker.pick();
      if (at < 0) return undefined;
      const view = picker.viewOf(at);
      const steered = context.varied || !Number.isNaN(context.guide.targetOf(view.cell & ~1));
      return (steered ? undefined : owners[at]?.decide(groups[at], undefined)) ?? defaultDecision(context, view);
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
