import { type Constraint, checkList, type Space, type View } from '@pecos/core';
import { type IntExpr, IntFunction } from '@pecos/intervals';
import { type Countable, checkOffered, codeOf, listVariables, takesOneOf } from './operands.js';
import { postTally } from './tally.js';

/** The number of variables whose value is in a given set (Beldiceanu and Contejean, 1994). As strong as `in` is. */
class Among extends IntFunction {
  readonly kind = 'among';

  constructor(
    variables: readonly IntExpr[],
    private readonly tests: readonly Constraint[],
  ) {
    super(0, variables.length, variables);
  }

  evaluate(values: readonly number[]): number {
    return this.tests.filter((test, at) => test.evaluate([values[at]])).length;
  }

  link(space: Space, result: View): void {
    const facts = this.tests.map((test) => space.fact(test));
    postTally(space, facts, result);
  }
}

/** How many of the variables take one of the values. */
export function among<T = number>(variables: Iterable<Countable<T>>, values: Iterable<NoInfer<T>>): IntExpr {
  const listed = listVariables(variables);
  const wanted = new Set(checkList(values, 'The values'));
  for (const value of wanted) checkOffered(listed, value);
  const tests = listed.map((variable) => takesOneOf(variable, wanted));
  return new Among(listed.map(codeOf), tests);
}
