import { type Constraint, or, PecosError } from '@pecos/core';
import { element, type IntExpr, isPower, isProduct, max, min, sum } from '@pecos/intervals';
import type { Arguments, Builtins } from '../arguments.js';
import { domainConsistent } from '../domain-linear.js';

/** Written as `x = ±y + k` where it can be, which makes one variable a view of the other. */
function linearEquality(weights: readonly number[], terms: readonly IntExpr[], total: number): Constraint {
  if (terms.length !== 2 || weights.length !== 2 || Math.abs(weights[0] * weights[1]) !== 1) {
    return sum(terms, weights).eq(total);
  }
  // The variable that was declared later becomes the view, so that the user's own keeps its cells.
  const view = terms[0].variableIndex > terms[1].variableIndex ? 0 : 1;
  const other = weights[0] === weights[1] ? terms[1 - view].neg() : terms[1 - view];
  return terms[view].eq(total === 0 ? other : other.plus(total * weights[view]));
}

function intLinEq(args: Arguments): Constraint {
  const weights = args.constants(0);
  const terms = args.ints(1);
  const total = args.constant(2);
  const equality = linearEquality(weights, terms, total);
  return args.strength === 'domain' ? domainConsistent(equality, weights, terms, total) : equality;
}

function intElement(args: Arguments): Constraint {
  const index = args.int(0);
  const items = args.ints(1);
  const result = args.int(2);
  return items.length === 0 ? or() : element(items, index.minus(1)).eq(result);
}

function extremum(args: Arguments, pick: (terms: IntExpr[]) => IntExpr): Constraint {
  const terms = args.ints(1);
  if (terms.length === 0) throw new PecosError('argument', 'An empty array has no minimum or maximum.');
  return pick(terms).eq(args.int(0));
}

/** Comparisons, arithmetic and array access over integers. */
export const integerBuiltins: Builtins = {
  int_eq: (args) => args.int(0).eq(args.int(1)),
  int_ne: (args) => args.int(0).ne(args.int(1)),
  int_le: (args) => args.int(0).le(args.int(1)),
  int_lt: (args) => args.int(0).lt(args.int(1)),
  int_ge: (args) => args.int(0).ge(args.int(1)),
  int_gt: (args) => args.int(0).gt(args.int(1)),
  int_lin_eq: intLinEq,
  int_lin_ne: (args) => sum(args.ints(1), args.constants(0)).ne(args.int(2)),
  int_lin_le: (args) => sum(args.ints(1), args.constants(0)).le(args.int(2)),
  int_plus: (args) => args.int(0).plus(args.int(1)).eq(args.int(2)),
  int_times: (args) => isProduct(args.int(2), args.int(0), args.int(1)),
  int_div: (args) => args.int(0).div(args.int(1)).eq(args.int(2)),
  int_mod: (args) => args.int(0).mod(args.int(1)).eq(args.int(2)),
  int_pow: (args) => isPower(args.int(2), args.int(0), args.int(1)),
  int_pow_fixed: (args) => isPower(args.int(2), args.int(0), args.constant(1)),
  int_abs: (args) => args.int(0).abs().eq(args.int(1)),
  int_min: (args) => min([args.int(0), args.int(1)]).eq(args.int(2)),
  int_max: (args) => max([args.int(0), args.int(1)]).eq(args.int(2)),
  array_int_minimum: (args) => extremum(args, min),
  array_int_maximum: (args) => extremum(args, max),
  array_int_element: intElement,
  array_var_int_element: intElement,
  array_var_int_element_nonshifted: intElement,
  array_bool_element: intElement,
  array_var_bool_element: intElement,
  array_var_bool_element_nonshifted: intElement,
};
