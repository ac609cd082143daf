import { among, count, countTrue, globalCardinality } from '@pecos/cardinality';
import { type Constraint, PecosError } from '@pecos/core';
import type { IntExpr } from '@pecos/intervals';
import type { Arguments, Builtins } from '../arguments.js';

const enum Among {
  /** A set of values larger than this is tested by its runs instead of being listed. */
  MostListed = 1024,
}

function occurrences(args: Arguments, variables: number, value: number): IntExpr {
  return count(args.ints(variables), args.int(value));
}

function amongValues(args: Arguments): Constraint {
  const variables = args.ints(1);
  const runs = args.runs(2);
  const size = runs.reduce((total, [min, max]) => total + max - min + 1, 0);
  const found =
    size <= Among.MostListed ? among(variables, args.elements(2)) : countTrue(variables.map((x) => x.in(runs)));
  return found.eq(args.int(0));
}

function withinBounds(args: Arguments, closed: boolean): Constraint {
  const [lows, highs] = [args.constants(2), args.constants(3)];
  if (lows.length !== highs.length) throw new PecosError('argument', 'Give as many lower bounds as upper bounds.');
  const bounds = lows.map((low, at) => [low, highs[at]] as const);
  return globalCardinality(args.ints(0), args.constants(1), bounds, { closed });
}

/** The globals that count values. `fzn_count_leq(x, y, c)` reads "c ≤ the count", and so do its siblings. */
export const countingBuiltins: Builtins = {
  fzn_count_eq: (args) => occurrences(args, 0, 1).eq(args.int(2)),
  fzn_count_neq: (args) => occurrences(args, 0, 1).ne(args.int(2)),
  fzn_count_leq: (args) => occurrences(args, 0, 1).ge(args.int(2)),
  fzn_count_lt: (args) => occurrences(args, 0, 1).gt(args.int(2)),
  fzn_count_geq: (args) => occurrences(args, 0, 1).le(args.int(2)),
  fzn_count_gt: (args) => occurrences(args, 0, 1).lt(args.int(2)),
  fzn_at_least_int: (args) => occurrences(args, 1, 2).ge(args.int(0)),
  fzn_at_most_int: (args) => occurrences(args, 1, 2).le(args.int(0)),
  fzn_exactly_int: (args) => occurrences(args, 1, 2).eq(args.int(0)),
  fzn_among: amongValues,
  fzn_global_cardinality: (args) => globalCardinality(args.ints(0), args.constants(1), args.ints(2)),
  fzn_global_cardinality_closed: (args) =>
    globalCardinality(args.ints(0), args.constants(1), args.ints(2), { closed: true }),
  fzn_global_cardinality_low_up: (args) => withinBounds(args, false),
  fzn_global_cardinality_low_up_closed: (args) => withinBounds(args, true),
};
