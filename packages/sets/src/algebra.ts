import { type Constraint, checkList, PecosError } from '@pecos/core';
import { Disjoint } from './disjoint.js';
import { INTERSECTION, UNION } from './operators.js';
import { Partition } from './partition.js';
import { asSet, Operation, type SetExpr, type SetLike } from './set-expr.js';

function listSets<T>(sets: Iterable<SetLike<T>>): SetExpr<T>[] {
  return checkList(sets, 'The sets').map(asSet);
}

/** The elements that are in at least one of the sets; so none, if there are no sets. */
export function union<T>(sets: Iterable<SetLike<T>>): SetExpr<T> {
  const operands = listSets(sets);
  return operands.length > 1 ? new Operation(UNION, operands) : (operands[0] ?? asSet([]));
}

/** The elements that are in all the sets, of which there must be at least one. */
export function intersection<T>(sets: Iterable<SetLike<T>>): SetExpr<T> {
  const operands = listSets(sets);
  if (operands.length === 0) throw new PecosError('argument', 'An intersection has no sets. Give at least one.');
  return operands.length > 1 ? new Operation(INTERSECTION, operands) : operands[0];
}

/** No element is in two of the sets. */
export function disjoint<T>(sets: Iterable<SetLike<T>>): Constraint {
  return new Disjoint(listSets(sets));
}

/** The sets are disjoint and their union is `whole`. They may be empty. */
export function partition<T>(sets: Iterable<SetLike<T>>, whole: SetLike<T>): Constraint {
  return new Partition([asSet(whole), ...listSets(sets)]);
}
