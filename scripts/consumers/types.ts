// Type-level tests against the published declarations. This file is compiled, and never run. A line that is expected
// to be an error fails the compilation when it is not one.
import { cardinality, count } from '@pecos/cardinality';
import { type Constraint, createModel, not, or } from '@pecos/core';
import { type IntExpr, IntVar, intervals, sum } from '@pecos/intervals';
import { learning } from '@pecos/learning';
import { defineConstraint } from '@pecos/rules';
import { type Solution, search } from '@pecos/search';
import { SetVar, sets } from '@pecos/sets';
import { pecos } from 'pecos';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** `typeOf(value).is<T>(true)` compiles only if the type is exactly `T`, so neither `any` nor a wider type passes. */
declare function typeOf<Actual>(value: Actual): { is<Expected>(same: Same<Actual, Expected>): void };
declare const solution: Solution;

const model = pecos();
const x = model.int(0, 9);
const xs = model.ints(3, 0, 9);
const flag = model.bool();
const colour = model.oneOf(['red', 'green']);
const team = model.set(['Ada', 'Bo'] as const);

export function aMissingPluginIsAnError(): void {
  // @ts-expect-error needs intervals
  createModel().int(0, 1);
  // @ts-expect-error needs search
  createModel().use(intervals).solve();
  // @ts-expect-error needs sets
  createModel().use(intervals).use(search).set([1]);
  // @ts-expect-error needs learning
  createModel().use(search).explain();
  // @ts-expect-error learning needs search first
  createModel().use(learning);
  // @ts-expect-error cardinality needs sets first
  createModel().use(intervals).use(cardinality);
  typeOf(createModel().use(intervals).use(sets).use(cardinality).use(search).int(0, 1)).is<IntVar>(true);
}

export function valuesKeepTheirNesting(): void {
  typeOf(solution.value(x)).is<number>(true);
  typeOf(solution.value(flag)).is<boolean>(true);
  typeOf(solution.value(x.le(3))).is<boolean>(true);
  typeOf(solution.value([xs, xs].flat())).is<number[]>(true);
  typeOf(solution.value([x, flag])).is<[number, boolean]>(true);
  typeOf(solution.value({ total: sum(xs), inner: { grid: xs.map(() => xs), flag } })).is<{
    total: number;
    inner: { grid: number[][]; flag: boolean };
  }>(true);
  typeOf(solution.value(model.task({ duration: 1, latest: 9 })).present).is<boolean>(true);
  // @ts-expect-error the comparison of types can fail
  typeOf(solution.value(x)).is<string>(true);
}

export function choicesKeepTheirLiterals(): void {
  typeOf(solution.value(colour)).is<'red' | 'green'>(true);
  typeOf(count([colour], 'red')).is<IntExpr>(true);
  // @ts-expect-error not one of the values
  colour.eq('blue');
  // @ts-expect-error not one of the values
  count([colour], 'blue');
  // @ts-expect-error a choice is no integer
  x.plus(colour);
}

export function setsKeepTheirElements(): void {
  typeOf(solution.value(team)).is<('Ada' | 'Bo')[]>(true);
  typeOf(team.has('Ada')).is<Constraint>(true);
  // @ts-expect-error not in the universe
  team.has('Cy');
  // @ts-expect-error a set is no integer
  x.eq(team);
  // @ts-expect-error a set is no objective
  model.solve({ minimize: team });
}

export function definitionsTypeTheirArguments(): void {
  const within = defineConstraint('within(x, ys, k, s)', [IntVar, [IntVar], Number, SetVar], '');
  typeOf(within(x, xs, 2, team)).is<Constraint>(true);
  // @ts-expect-error too few arguments
  within(x, xs, 2);
  // @ts-expect-error a list is expected
  within(x, x, 2, team);
  // @ts-expect-error a constant is expected
  within(x, xs, x, team);
  // @ts-expect-error a set is expected
  within(x, xs, 2, x);
}

export function theStatusNarrowsTheSolution(): void {
  const result = model.solve();
  typeOf(result.status).is<'optimal' | 'feasible' | 'infeasible' | 'unknown'>(true);
  // @ts-expect-error there may be none
  result.solution.value(x);
  if (result.status === 'optimal' || result.status === 'feasible') typeOf(result.solution).is<Solution>(true);
  else typeOf(result.solution).is<undefined>(true);
}

export function onlyConstraintsArePosted(): void {
  model.post(flag, [x.le(1), not(flag)], or(flag, x.eq(2)));
  // @ts-expect-error an expression is no constraint
  model.post(x.plus(1));
  // @ts-expect-error a JavaScript comparison is no constraint
  model.post(x === xs[0]);
  // @ts-expect-error no such option
  model.solve({ timeout: 10 });
  // @ts-expect-error internals are not published
  solution.numbers;
}
