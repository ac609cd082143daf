// What the cases share. Checks are plain arithmetic on the answer, and never call the solver.
import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import type { IntExpr, PecosModel, SolveOptions } from 'pecos';
import type { MiniZincModel, Outcome, Verdict } from '../case.js';
import { inBenchmarks } from '../paths.js';

export function range(length: number): number[] {
  return Array.from({ length }, (_, at) => at);
}

export function pairs<Item>(items: readonly Item[]): [Item, Item][] {
  return items.flatMap((first, at) => items.slice(at + 1).map((second): [Item, Item] => [first, second]));
}

export function total(numbers: readonly number[]): number {
  return numbers.reduce((sum, each) => sum + each, 0);
}

export function isDistinct(items: readonly unknown[]): boolean {
  return new Set(items).size === items.length;
}

/** Whether the values are 0 to `size` − 1 in some order. */
export function isPermutation(values: readonly number[], size: number): boolean {
  return values.length === size && range(size).every((value) => values.includes(value));
}

/** Solves, and reads the values of `x`. */
export function verdict(model: PecosModel, x: readonly IntExpr[], options: SolveOptions): Outcome<Verdict> {
  const { status, solution, stats, stoppedBy } = model.solve(options);
  return { answer: { status, values: solution?.value(x) ?? [] }, stats, stoppedBy };
}

/** Enumerates, and reads the values of `x` in each solution. */
export function enumerate(model: PecosModel, x: readonly IntExpr[], options: SolveOptions): Outcome<number[][]> {
  const solutions = model.solutions(options);
  const answer = Array.from(solutions, (solution) => [...solution.value(x)]);
  return { answer, stats: solutions.result.stats, stoppedBy: solutions.result.stoppedBy };
}

/** Checks that there are `count` solutions, all different and all valid. */
export function checkAll(solutions: readonly number[][], count: number, isValid: (values: number[]) => boolean): void {
  assert(solutions.length === count, `${solutions.length} solutions, not ${count}`);
  assert(isDistinct(solutions.map(String)), 'a solution is repeated');
  for (const values of solutions) if (!isValid(values)) assert.fail(`${values} is no solution`);
}

/** Checks that the solver claims a proof, and that its solution is as good as the best known. */
export function checkOptimum({ status }: Verdict, objective: number, optimum: number): void {
  assert(status === 'optimal', `the status is ${status}, not optimal`);
  assert(objective === optimum, `the objective is ${objective}, not ${optimum}`);
}

export function checkInfeasible({ status }: Pick<Verdict, 'status'>): void {
  assert(status === 'infeasible', `the status is ${status}, not infeasible`);
}

/** A model of the folder `minizinc`. */
export function minizinc(name: string, data: MiniZincModel['data']): MiniZincModel {
  return { file: pathToFileURL(inBenchmarks(`minizinc/${name}.mzn`)), data };
}
