import { type Atom, apply, type Expr, type Test } from './expression.js';
import { membership, refuse } from './scope.js';

/** Conditions that hold together. */
export type Case = readonly (Atom | Test)[];

const enum Limit {
  Cases = 64,
}

export const NOT_MONOTONE =
  'A rule must conclude at least as much when domains narrow, or its result would depend on when it fires.';

/**
 * The cases in which `element` is inside a set, or outside it. A rule about whole sets thus becomes rules about one
 * element, which react to the element that changed.
 */
export function casesOf(set: Expr, element: Expr, inside: boolean, at: number): Case[] {
  const { op, args, target } = set;
  const test = (condition: Expr): Case[] => [[{ test: condition, at }]];
  if (target) {
    if (op !== 'given' && (op === 'lower') !== inside) {
      refuse(at, `This uses the wrong bound of ${target.parameter.name}. ${NOT_MONOTONE} Swap ⊂ and ⊃ in its premise.`);
    }
    return [[op === 'domain' ? { target, is: '!=', value: element, at } : membership(target, element, inside, at)]];
  }
  if (op === 'setOf') {
    const cases = args.map((arg) => test(apply(inside ? 'equal' : 'unequal', element, arg)));
    return combine(cases, !inside, at);
  }
  if (op === 'range' && !inside) {
    return [...test(apply('below', element, args[0])), ...test(apply('below', args[1], element))];
  }
  if (op === 'union' || op === 'inter' || op === 'diff') {
    const sides = [casesOf(args[0], element, inside, at), casesOf(args[1], element, inside !== (op === 'diff'), at)];
    return combine(sides, inside !== (op === 'union'), at);
  }
  return test(apply(inside ? 'contains' : 'excludes', set, element));
}

/** The cases in which all of the parts hold, or any. */
function combine(parts: readonly Case[][], all: boolean, at: number): Case[] {
  if (!all) return parts.flat();
  return parts.reduce(
    (cases, part) => {
      if (cases.length * part.length > Limit.Cases) refuse(at, `This has over ${Limit.Cases} cases. Split the rule.`);
      return cases.flatMap((left) => part.map((right) => [...left, ...right]));
    },
    [[]],
  );
}
