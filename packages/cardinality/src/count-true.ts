import { type Constraint, checkConstraint, checkList, type Space, type View } from '@pecos/core';
import { type IntExpr, IntFunction } from '@pecos/intervals';
import { postTally } from './tally.js';

/** The number of constraints that hold: the cardinality operator of Van Hentenryck and Deville (1991). */
class CountTrue extends IntFunction {
  readonly kind = 'countTrue';
  declare readonly operands: readonly Constraint[];

  evaluate(values: readonly boolean[]): number {
    return values.filter((holds) => holds).length;
  }

  link(space: Space, result: View): void {
    const facts = this.operands.map((constraint) => space.fact(constraint));
    postTally(space, facts, result);
  }
}

/** How many of the constraints hold. */
export function countTrue(constraints: Iterable<Constraint>): IntExpr {
  const operands = checkList(constraints, 'The constraints to count').map(checkConstraint);
  return new CountTrue(0, operands.length, operands);
}
