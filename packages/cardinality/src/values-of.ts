import { type Fact, PecosError, type Space, type View } from '@pecos/core';
import type { Choice, IntExpr, IntLike } from '@pecos/intervals';
import { asSet, SetExpr, SizeLaws } from '@pecos/sets';
import { codeOf, isChoice, listVariables } from './operands.js';

const enum Limit {
  Span = 1_000_000,
}

/**
 * The set of the values that variables take, as one clause per value and its converse: the decomposition of Range
 * (Bessiere et al., 2005). It does not match values to variables, and so reaches no named consistency.
 */
class ValuesOf extends SetExpr {
  readonly kind = 'valuesOf';
  declare readonly operands: readonly IntExpr[];

  constructor(private readonly variables: readonly unknown[]) {
    const codes = variables.map(codeOf);
    super(asSet(possibleValues(variables, codes)).universe, codes);
  }

  compile(space: Space): readonly View[] {
    const takers = this.universe.map((): Fact[] => []);
    for (const [at, code] of this.operands.entries()) {
      const view = space.view(code);
      const last = Math.min(view.max(), code.max);
      for (let value = view.next(code.min - 1); value <= last; value = view.next(value)) {
        takers[this.indexOf(this.decodeAt(at, value))].push(view.equals(value));
      }
    }
    const members = takers.map((facts) => {
      if (facts.length < 2) return facts.length === 0 ? space.constant(0) : space.indicator(facts[0]);
      const taken = space.newFact();
      for (const fact of facts) space.require(taken, fact);
      space.clause(facts, taken);
      return space.indicator(taken);
    });
    const laws = SizeLaws.of(space);
    laws.atMost([members], [1], this.operands.length);
    if (this.operands.length > 0) laws.atMost([members], [-1], -1);
    return members;
  }

  override evaluate(codes: readonly number[]): unknown[] {
    const taken = new Set(codes.map((code, at) => this.decodeAt(at, code)));
    return this.universe.filter((element) => taken.has(element));
  }

  private decodeAt(at: number, code: number): unknown {
    const variable = this.variables[at];
    return isChoice(variable) ? variable.values[code] : code;
  }
}

/** The integers within the bounds of some variable, ascending, and then the values of the choices. */
function* possibleValues(variables: readonly unknown[], codes: readonly IntExpr[]): Generator<unknown> {
  let next = Number.NEGATIVE_INFINITY;
  for (const code of codes.filter((_, at) => !isChoice(variables[at])).sort((a, b) => a.min - b.min)) {
    if (code.max - code.min >= Limit.Span) {
      throw new PecosError(
        'limit',
        `valuesOf lists at most ${Limit.Span} values, and ${code} spans more. Give it tighter bounds, or use oneOf.`,
      );
    }
    for (next = Math.max(next, code.min); next <= code.max; next++) yield next;
  }
  for (const variable of variables) if (isChoice(variable)) yield* variable.values;
}

/** The set of the values that the integer expressions take. Its universe is every integer within the bounds of one. */
export function valuesOf(variables: Iterable<IntLike>): SetExpr<number>;
/** The set of the values that the choices take. */
export function valuesOf<T>(variables: Iterable<Choice<T>>): SetExpr<T>;
export function valuesOf(variables: Iterable<unknown>): SetExpr {
  return new ValuesOf(listVariables(variables));
}
