import type { Relations } from '@pecos/core';
import { asInt, type IntExpr, type IntLike } from './int-expr.js';

/** The relations of integers in the rule language. `make` is passed in, since the class of variables imports this. */
export function intRelations(make: (min: number, max: number) => IntExpr): Relations<IntLike, IntExpr> {
  const comparisons = ['=', '!=', '<=', '>=', '<', '>', 'in'] as const;
  return {
    accept: asInt,
    sample: (model, size) => model.declare(make(1 - size, size)),
    named: Object.fromEntries(comparisons.map((is) => [is, [{ view: 0, is }]])),
  };
}
