import type { Fact, Space, View } from '@pecos/core';
import { allOf, anyOf, differ, holdersOf, membersOf } from './members.js';
import type { SetExpr } from './set-expr.js';
import { SizeLaws } from './size-laws.js';
import { merge } from './universe.js';

/**
 * An operation of the set algebra. Each works element by element, as clauses, and is consistent on the bounds of
 * its sets (Gervet, 1997). An element that only one operand can have shares that operand's fact.
 */
export interface Operator {
  readonly kind: string;
  readonly symbol: string;
  /** The elements that the result could have. */
  universe(sets: readonly SetExpr[]): readonly unknown[];
  /** The elements of the result, in any order. */
  evaluate(values: readonly (readonly unknown[])[]): Iterable<unknown>;
  /** For each element of the universe, the fact that the result has it. */
  members(space: Space, sets: readonly SetExpr[], universe: readonly unknown[]): Fact[];
  /** States what follows for the sizes. The operands have `room` possible elements between them. */
  relate(laws: SizeLaws, result: readonly View[], operands: readonly (readonly View[])[], room: number): void;
}

export function mergedUniverse(sets: readonly SetExpr[]): readonly unknown[] {
  return merge(sets.map((set) => set.universe));
}

export function without(left: readonly unknown[], right: readonly unknown[]): unknown[] {
  const removed = new Set(right);
  return left.filter((element) => !removed.has(element));
}

export const UNION: Operator = {
  kind: 'union',
  symbol: '∪',
  universe: mergedUniverse,
  evaluate: (values) => values.flat(),
  members: (space, sets, universe) => holdersOf(space, sets, universe).map((holders) => anyOf(space, holders)),
  relate(laws, result, operands) {
    for (const operand of operands) laws.atMost([operand, result], [1, -1]);
    laws.atMost([result, ...operands], [1, ...operands.map(() => -1)]);
  },
};

export const INTERSECTION: Operator = {
  kind: 'intersection',
  symbol: '∩',
  universe: (sets) => sets[0].universe.filter((element) => sets.every((set) => set.indexOf(element) >= 0)),
  evaluate: (values) => values.reduce((common, value) => without(common, without(common, value))),
  members(space, sets, universe) {
    const members = sets.map((set) => membersOf(space, set, universe));
    return universe.map((_, at) => {
      const holders = members.map((facts) => facts[at]);
      return allOf(space, holders);
    });
  },
  relate(laws, result, operands, room) {
    for (const operand of operands) laws.atMost([result, operand], [1, -1]);
    laws.atMost([result, ...operands], [-1, ...operands.map(() => 1)], (operands.length - 1) * room);
  },
};

export const DIFFERENCE: Operator = {
  kind: 'difference',
  symbol: '∖',
  universe: ([left]) => left.universe,
  evaluate: ([left, right]) => without(left, right),
  members(space, [left, right], universe) {
    const removed = membersOf(space, right, universe);
    return membersOf(space, left, universe).map((fact, at) => allOf(space, [fact, removed[at].not()]));
  },
  relate(laws, result, [left, right], room) {
    laws.atMost([result, left], [1, -1]);
    laws.atMost([left, result, right], [1, -1, -1]);
    laws.atMost([result, right], [1, 1], room);
  },
};

export const SYMMETRIC_DIFFERENCE: Operator = {
  kind: 'symmetricDifference',
  symbol: '△',
  universe: mergedUniverse,
  evaluate: ([left, right]) => without(left, right).concat(without(right, left)),
  members(space, [left, right], universe) {
    const others = membersOf(space, right, universe);
    return membersOf(space, left, universe).map((fact, at) => differ(space, fact, others[at]));
  },
  relate(laws, result, [left, right], room) {
    const sets = [result, left, right];
    laws.atMost(sets, [1, -1, -1]);
    laws.atMost(sets, [-1, 1, -1]);
    laws.atMost(sets, [-1, -1, 1]);
    laws.atMost(sets, [1, 1, 1], 2 * room);
  },
};

/** The views of the result of an operation. */
export function applyOperator(
  space: Space,
  operator: Operator,
  sets: readonly SetExpr[],
  universe: readonly unknown[],
): View[] {
  const result = operator.members(space, sets, universe).map((fact) => space.indicator(fact));
  const operands = sets.map((set) => space.views(set));
  operator.relate(SizeLaws.of(space), result, operands, countElements(sets));
  return result;
}

/** How many elements the universes have between them. */
function countElements(sets: readonly SetExpr[]): number {
  return new Set(sets.flatMap((set) => set.universe)).size;
}
