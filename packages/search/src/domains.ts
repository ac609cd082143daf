import { PecosError, type Space, Term, unexpected, type View } from '@pecos/core';

const enum Limit {
  Values = 1_000_000,
}

/** Returns `value` if it is a term of the space's model, and otherwise throws an error that says what was `expected`. */
export function checkTerm(value: unknown, model: Space['model'], expected = 'a variable or an expression'): Term {
  if (!(value instanceof Term)) throw unexpected(value, expected, 'Pass one made with this model.');
  model.checkOwns(value);
  return value;
}

/** The one view of a term whose values can be listed or compared. */
export function soleView(space: Space, term: Term): View {
  const views = space.views(term);
  if (views.length === 1) return views[0];
  throw new PecosError(
    'argument',
    `${term} is not a single number or choice. Ask about a part of it, such as set.has(v).`,
  );
}

/** The values that a view has left, in order. */
export function listValues(view: View, term: Term): number[] {
  if (view.size() > Limit.Values) {
    throw new PecosError('limit', `${term} has more than ${Limit.Values} values, too many to list. Read its bounds.`);
  }
  const values: number[] = [];
  for (let value = view.min(); value <= view.max(); value = view.next(value)) values.push(value);
  return values;
}

/** What is still possible for each variable at some point of a search. */
export class Domains {
  /** @internal */
  constructor(private readonly space: Space) {}

  /** The least value: for a set, the elements that it must have. It is the value, once the term is fixed. */
  min<Value>(term: Term<Value>): Value {
    return term.decode(this.views(term).map((view) => view.min()));
  }

  /** The greatest value: for a set, the elements that it may have. */
  max<Value>(term: Term<Value>): Value {
    return term.decode(this.views(term).map((view) => view.max()));
  }

  /** Whether one value is left. */
  isFixed(term: Term): boolean {
    return this.views(term).every((view) => view.isFixed());
  }

  /** How many values are left; for a set or another compound, an upper bound on that. */
  size(term: Term): number {
    return this.views(term).reduce((product, view) => product * view.size(), 1);
  }

  /** The values left to an integer, a Boolean or a choice, in order. */
  values<Value>(term: Term<Value>): Value[] {
    this.views(term);
    return listValues(soleView(this.space, term), term).map((value) => term.decode([value]));
  }

  private views(term: Term): readonly View[] {
    const { space } = this;
    const known = space.compiled(checkTerm(term, space.model));
    if (known) return known;
    const views = space.views(term);
    // A new expression narrows nothing, but its own bounds come from propagation, which a decision must not pause.
    const { deadline } = space.engine;
    space.engine.deadline = Number.POSITIVE_INFINITY;
    space.propagate();
    space.engine.deadline = deadline;
    return views;
  }
}
