import { card, channel, member, setElement, sumOver } from '@pecos/cardinality';
import { type Constraint, checkInteger, or, PecosError } from '@pecos/core';
import { disjoint, partition, union } from '@pecos/sets';
import type { Arguments, Builtins } from '../arguments.js';
import { IntSet } from '../program.js';
import { ShiftedSet } from '../shifted-set.js';

function setIn(args: Arguments): Constraint {
  if (args.raw(1) instanceof IntSet) return args.int(0).in(args.runs(1));
  return typeof args.raw(0) === 'number' ? args.set(1).has(args.constant(0)) : member(args.int(0), args.set(1));
}

function arrayElement(args: Arguments): Constraint {
  const index = args.int(0);
  const items = args.sets(1);
  const result = args.set(2);
  return items.length === 0 ? or() : setElement(items, index.minus(1)).eq(result);
}

function sumSet(args: Arguments): Constraint {
  const [elements, weights] = [args.constants(0), args.constants(1)];
  if (elements.length !== weights.length) throw new PecosError('argument', 'Give one weight for each element.');
  const totals = new Map<number, number>();
  for (const [at, element] of elements.entries()) {
    totals.set(element, checkInteger((totals.get(element) ?? 0) + weights[at], 'The weight of an element'));
  }
  return sumOver(args.set(2), (element) => totals.get(element) ?? 0).eq(args.int(3));
}

/** Each array is followed by its first index. */
function intSetChannel(args: Arguments): Constraint {
  const [firstInt, firstSet] = [args.constant(1), args.constant(3)];
  return channel(
    args.ints(0).map((int) => int.minus(firstSet)),
    args.sets(2).map((set) => new ShiftedSet(set, 0 - firstInt)),
  );
}

/** The algebra of sets, and the globals that relate them to integers. */
export const setBuiltins: Builtins = {
  set_in: setIn,
  set_card: (args) => card(args.set(0)).eq(args.int(1)),
  set_eq: (args) => args.set(0).eq(args.set(1)),
  set_ne: (args) => args.set(0).ne(args.set(1)),
  set_le: (args) => args.set(0).le(args.set(1)),
  set_lt: (args) => args.set(0).lt(args.set(1)),
  set_subset: (args) => args.set(0).subsetOf(args.set(1)),
  set_superset: (args) => args.set(0).supersetOf(args.set(1)),
  set_union: (args) => args.set(0).union(args.set(1)).eq(args.set(2)),
  set_intersect: (args) => args.set(0).intersection(args.set(1)).eq(args.set(2)),
  set_diff: (args) => args.set(0).difference(args.set(1)).eq(args.set(2)),
  set_symdiff: (args) => args.set(0).symmetricDifference(args.set(1)).eq(args.set(2)),
  array_set_element: arrayElement,
  array_var_set_element: arrayElement,
  array_var_set_element_nonshifted: arrayElement,
  fzn_array_set_union: (args) => union(args.sets(0)).eq(args.set(1)),
  fzn_disjoint: (args) => disjoint([args.set(0), args.set(1)]),
  fzn_all_disjoint: (args) => disjoint(args.sets(0)),
  fzn_partition_set: (args) => partition(args.sets(0), args.set(1)),
  fzn_sum_set: sumSet,
  pecos_int_set_channel: intSetChannel,
};
