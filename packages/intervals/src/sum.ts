import { checkInteger, checkList, PecosError } from '@pecos/core';
import { asInt, type IntExpr, type IntLike, Sum } from './int-expr.js';

/** The sum of the terms, each multiplied by its weight if `weights` is given. Constraints count as 1 when they hold. */
export function sum(terms: Iterable<IntLike>, weights?: Iterable<number>): IntExpr {
  const operands = checkList(terms, 'The terms of a sum').map(asInt);
  const factors =
    weights === undefined
      ? operands.map(() => 1)
      : checkList(weights, 'The weights').map((weight) => checkInteger(weight, 'Each weight'));
  if (factors.length !== operands.length) {
    throw new PecosError(
      'argument',
      `A sum has ${operands.length} terms but ${factors.length} weights. Give one weight for each term.`,
    );
  }
  return new Sum(operands, factors);
}
