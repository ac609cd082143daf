import { and, type Constraint, or } from '@pecos/core';
import { sum, xor } from '@pecos/intervals';
import type { Arguments, Builtin, Builtins } from '../arguments.js';

/** These builtins are reified under their own name: the argument at this position, if there is one, is the result. */
export const RESULT_AT: Readonly<Record<string, number>> = {
  bool_not: 1,
  bool_and: 2,
  bool_or: 2,
  bool_xor: 2,
  array_bool_and: 1,
  array_bool_or: 1,
  array_bool_xor: 1,
};

/** Lets `_reif` and `_imp` be added to such a builtin with its result, as in `bool_not_reif(a, b, r)`. */
function withResult(at: number, build: Builtin): Builtin {
  return (args) => (args.count > at ? build(args).iff(args.bool(at)) : build(args));
}

function clause(args: Arguments): Constraint {
  const literals = args.bools(0);
  for (const negative of args.bools(1)) literals.push(negative.not());
  return or(literals);
}

/** Logic over Booleans, and sums of them. */
export const booleanBuiltins: Builtins = {
  bool2int: (args) => args.int(1).eq(args.bool(0)),
  bool_eq: (args) => args.bool(0).iff(args.bool(1)),
  bool_ne: (args) => args.bool(0).iff(args.bool(1).not()),
  bool_le: (args) => args.bool(0).implies(args.bool(1)),
  bool_lt: (args) => and(args.bool(0).not(), args.bool(1)),
  bool_not: /* @__PURE__ */ withResult(1, (args) => args.bool(0).not()),
  bool_and: /* @__PURE__ */ withResult(2, (args) => and(args.bool(0), args.bool(1))),
  bool_or: /* @__PURE__ */ withResult(2, (args) => or(args.bool(0), args.bool(1))),
  bool_xor: /* @__PURE__ */ withResult(2, (args) => args.bool(0).iff(args.bool(1).not())),
  array_bool_and: /* @__PURE__ */ withResult(1, (args) => and(args.bools(0))),
  array_bool_or: /* @__PURE__ */ withResult(1, (args) => or(args.bools(0))),
  array_bool_xor: /* @__PURE__ */ withResult(1, (args) => xor(args.bools(0))),
  bool_clause: clause,
  bool_lin_eq: (args) => sum(args.ints(1), args.constants(0)).eq(args.int(2)),
  bool_lin_ne: (args) => sum(args.ints(1), args.constants(0)).ne(args.int(2)),
  bool_lin_le: (args) => sum(args.ints(1), args.constants(0)).le(args.int(2)),
};
