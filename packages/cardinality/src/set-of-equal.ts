import type { Fact, Space, View } from '@pecos/core';
import type { Choice, IntExpr, IntLike } from '@pecos/intervals';
import { SetExpr } from '@pecos/sets';
import { asIntegers, describeOffered, isChoice, listVariables } from './operands.js';
import { Sizes } from './sizes.js';

/**
 * The set of the variables that equal a value (Puget, 1992, §3). It needs no demon and no copy: "x is in the set"
 * is the fact `x = value`. The universe names the variables, one element for each.
 */
export class SetOfEqual<T> extends SetExpr<T> {
  readonly kind = 'setOfEqual';
  /** The variables as integers, then the value. */
  declare readonly operands: readonly IntExpr[];

  constructor(
    universe: readonly T[],
    private readonly variables: readonly unknown[],
    private readonly value: unknown,
  ) {
    const { integers, target } = asIntegers(variables, value);
    integers.push(target);
    super(universe, integers);
  }

  get target(): IntExpr {
    return this.operands[this.universe.length];
  }

  compile(space: Space): readonly View[] {
    const members = this.facts(space).map((fact) => space.indicator(fact));
    const sizes = Sizes.of(space);
    const size = sizes.get(this);
    if (size) sizes.note(members, size);
    return members;
  }

  override evaluate(values: readonly number[]): T[] {
    return this.universe.filter((_, at) => values[at] === values[this.universe.length]);
  }

  /** Writes the variables and the value. Choices appear as the user gave them, not as the integers that carry them. */
  describe(texts: readonly string[]): string {
    const { variables } = this;
    const whole = texts.length === this.operands.length && texts.at(-1) !== '…';
    const names = texts
      .slice(0, variables.length)
      .map((text, at) => (text !== '…' && isChoice(variables[at]) ? variables[at] : text));
    const value = describeOffered(variables, this.value) ?? (whole ? texts.at(-1) : this.target);
    return `[${names.join(', ')}], ${value}`;
  }

  override format(texts: readonly string[]): string {
    return `setOfEqual(${this.describe(texts)})`;
  }

  private facts(space: Space): Fact[] {
    const value = space.view(this.target);
    return this.universe.map((_, at) => {
      const variable = this.operands[at];
      return value.isFixed() ? space.view(variable).equals(value.min()) : space.fact(variable.eq(this.target));
    });
  }
}

/** The set of those variables that equal `value`. As in any set, a variable that is listed twice is one element. */
export function setOfEqual<X extends IntLike>(variables: Iterable<X>, value: IntLike): SetExpr<X>;
/** The set of those choices that take `value`. */
export function setOfEqual<T>(variables: Iterable<Choice<T>>, value: NoInfer<T> | Choice<T>): SetExpr<Choice<T>>;
export function setOfEqual<X>(variables: Iterable<X>, value: unknown): SetExpr<X> {
  const distinct = [...new Set(listVariables(variables))];
  return new SetOfEqual(distinct, distinct, value);
}
