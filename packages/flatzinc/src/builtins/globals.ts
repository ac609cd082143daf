import { and, type Constraint, or, PecosError } from '@pecos/core';
import {
  allDifferent,
  argMax,
  argMin,
  binPacking,
  circuit,
  distinctCount,
  inverse,
  lexLess,
  lexLessOrEqual,
  regular,
  slidingSum,
  subcircuit,
  table,
  valuePrecedence,
} from '@pecos/globals';
import type { IntExpr } from '@pecos/intervals';
import type { Arguments, Builtins } from '../arguments.js';

/** The array at one position as indices from zero, given the offset at another. */
function indices(args: Arguments, at: number, offsetAt: number): IntExpr[] {
  const offset = args.constant(offsetAt);
  return args.ints(at).map((x) => x.minus(offset));
}

function rowsOf(cells: readonly number[], count: number, width: number): number[][] {
  if (!Number.isInteger(count) || count < 0 || cells.length !== count * width) {
    throw new PecosError('syntax', `An array of ${cells.length} integers does not divide into rows of ${width}.`);
  }
  // Rows without columns are all alike.
  const length = width === 0 ? Math.min(count, 1) : count;
  return Array.from({ length }, (_, row) => cells.slice(row * width, (row + 1) * width));
}

/** A value that comes before itself in a chain can never appear, and nor can any that follow it. */
function precedeChain(values: readonly number[], xs: readonly IntExpr[]): Constraint {
  if (new Set(values).size === values.length) return valuePrecedence(xs, values);
  return and(
    values.slice(1).map((value, at) => {
      return value === values[at] ? and(xs.map((x) => x.ne(value))) : valuePrecedence(xs, [values[at], value]);
    }),
  );
}

const less = (args: Arguments): Constraint => lexLess(args.ints(0), args.ints(1));
const lessOrEqual = (args: Arguments): Constraint => lexLessOrEqual(args.ints(0), args.ints(1));

/** The constraints of `@pecos/globals`, as `pecos_globals.mzn` declares them. */
export const globalBuiltins: Builtins = {
  pecos_all_different: (args) => allDifferent(args.ints(0), { strength: args.strength }),
  pecos_all_different_except: (args) =>
    allDifferent(args.ints(0), { strength: args.strength, except: args.elements(1) }),
  pecos_table(args) {
    const xs = args.ints(0);
    return table(xs, rowsOf(args.constants(2), args.constant(1), xs.length));
  },
  pecos_regular(args) {
    const cells = args.constants(3);
    const transitions = rowsOf(cells, cells.length / 3, 3) as [number, number, number][];
    return regular(args.ints(0), { start: args.constant(1), accepting: args.elements(2), transitions });
  },
  pecos_circuit: (args) => circuit(indices(args, 0, 1)),
  pecos_subcircuit: (args) => subcircuit(indices(args, 0, 1)),
  pecos_inverse(args) {
    const [f, g] = [indices(args, 0, 3), indices(args, 2, 1)];
    return f.length === g.length ? inverse(f, g) : or();
  },
  pecos_lex_less_int: less,
  pecos_lex_less_bool: less,
  pecos_lex_lesseq_int: lessOrEqual,
  pecos_lex_lesseq_bool: lessOrEqual,
  pecos_value_precede_chain: (args) => precedeChain(args.constants(0), args.ints(1)),
  pecos_nvalue: (args) => distinctCount(args.ints(1)).eq(args.int(0)),
  pecos_bin_packing_load: (args) => binPacking(indices(args, 1, 3), args.constants(2), { loads: args.ints(0) }),
  pecos_bin_packing_capa: (args) => binPacking(indices(args, 1, 3), args.constants(2), { capacities: args.ints(0) }),
  pecos_arg_max: (args) => argMax(args.ints(0)).eq(args.int(1).minus(args.constant(2))),
  pecos_arg_min: (args) => argMin(args.ints(0)).eq(args.int(1).minus(args.constant(2))),
  pecos_sliding_sum: (args) =>
    slidingSum(args.ints(3), { min: args.constant(0), max: args.constant(1), window: args.constant(2) }),
};
