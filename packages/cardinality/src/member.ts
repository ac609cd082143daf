import { Constraint, type Fact, PecosError, type Space, Term, TRUE } from '@pecos/core';
import type { Choice, IntExpr, IntLike } from '@pecos/intervals';
import { asSet, type SetExpr, type SetLike } from '@pecos/sets';
import { both } from './both.js';
import { codeOf, isChoice } from './operands.js';

/**
 * `x ∈ set` or `x ∉ set`, as one clause for each element that `x` could be. Consistent on the domain of `x` and the
 * bounds of the set, except inside long runs of values that are not in the universe.
 */
class Member extends Constraint {
  readonly kind = 'member';

  constructor(
    private readonly code: IntExpr,
    private readonly set: SetExpr,
    /** For each value of `code` that stands for an element, the element's position in the universe. */
    private readonly positions: ReadonlyMap<number, number>,
    private readonly expected: boolean,
  ) {
    super([code, set]);
  }

  evaluate([code, elements]: readonly unknown[]): boolean {
    const at = this.positions.get(code as number);
    return (at !== undefined && (elements as unknown[]).includes(this.set.universe[at])) === this.expected;
  }

  override post(space: Space): void {
    const view = space.view(this.code);
    const members = space.views(this.set);
    const inUniverse = this.code.in(this.positions.keys());
    const guarded = space.guard !== TRUE;
    const supports: Fact[] = [];
    for (const [code, at] of this.positions) {
      const takes = view.equals(code);
      const fits = this.expected ? members[at].atLeast(1) : members[at].atMost(0);
      space.clause([takes.not(), fits]);
      if (guarded) supports.push(both(space, takes, fits));
    }
    if (this.expected) space.post(inUniverse);
    else if (guarded) supports.push(space.fact(inUniverse).not());
    // Lets the guard fall as soon as no value fits.
    if (guarded) space.clause(supports);
  }

  override negation(): Constraint {
    return new Member(this.code, this.set, this.positions, !this.expected);
  }

  override format([code, set]: readonly string[]): string {
    return `${code} ${this.expected ? '∈' : '∉'} ${set}`;
  }
}

/** The value of an integer expression is an element of the set. */
export function member(variable: IntLike, set: SetLike<number>): Constraint;
/** The value of a choice is an element of the set. */
export function member<T>(variable: Choice<T>, set: SetLike<T>): Constraint;
export function member(variable: unknown, like: SetLike): Constraint {
  const code = codeOf(variable);
  const set = asSet(like);
  const positions = new Map<number, number>();
  if (isChoice(variable)) {
    for (const [at, value] of variable.values.entries())
      if (set.indexOf(value) >= 0) positions.set(at, set.indexOf(value));
    return new Member(code, set, positions, true);
  }
  for (const [at, element] of set.universe.entries()) {
    if (Number.isSafeInteger(element)) positions.set(element as number, at);
    else if (element instanceof Term) {
      throw new PecosError(
        'argument',
        `${set} is a set of variables, not of their values. Write set.has(x) to ask about a variable, or member(x, valuesOf(variables)) about its value.`,
      );
    }
  }
  return new Member(code, set, positions, true);
}
