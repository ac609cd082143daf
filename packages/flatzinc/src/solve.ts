import type { Progress, Result, SearchMethods, Solution, SolutionsOptions, SolveOptions } from '@pecos/search';
import { writeStatistics } from './output.js';
import type { FlatZincProblem } from './read.js';

/** How to run a FlatZinc problem: the standard flags, and any option of a search. */
export interface FlatZincOptions extends SolveOptions {
  /** Receives the standard output, in whole solutions and lines. */
  write: (text: string) => void;
  /** Receives each warning. */
  warn?: (message: string) => void;
  /** Print every solution; or with an objective, every improving one (`-a`). */
  all?: boolean;
  /** Print solutions as they are found, and stop after this many (`-n`). */
  count?: number;
  /** With an objective, print every improving solution rather than the last alone (`-i`). */
  intermediate?: boolean;
  /** Print statistics at the end (`-s`). */
  statistics?: boolean;
  /** What searches in place of the model itself, such as a pool of workers. */
  solver?: Pick<SearchMethods, 'solveAsync' | 'solutionsAsync'>;
}

/** Searches to the end or to the `count`-th solution. Solutions reach the caller through `onSolution`. */
async function runSearch(
  solver: Pick<SearchMethods, 'solutionsAsync'>,
  options: SolutionsOptions,
  count: number,
): Promise<[Result, boolean]> {
  const solutions = solver.solutionsAsync(options);
  let found = 0;
  for await (const _ of solutions) if (++found >= count) break;
  return [solutions.result, found < count && solutions.result.stoppedBy === undefined];
}

/** Solves a problem and writes what a FlatZinc solver prints. A search that is stopped prints its best solution. */
export async function solveFlatZinc(problem: FlatZincProblem, options: FlatZincOptions): Promise<Result> {
  const { write, warn, all, count, intermediate, statistics, solver = problem.model, ...given } = options;
  const { model, unbounded } = problem;
  const settings: SolutionsOptions = { ...problem.options, ...given };
  const optimizing = settings.minimize !== undefined || settings.maximize !== undefined;
  const streaming = !optimizing || all || intermediate || count !== undefined;
  const most = count ?? (optimizing || all ? Number.POSITIVE_INFINITY : 1);
  const print = (solution: Solution): void => write(`${problem.format(solution)}----------\n`);
  const isAtLimit = (solution: Solution): boolean =>
    unbounded.some(([variable, limit]) => Math.abs(solution.value(variable)) === limit);
  let limited = false;
  settings.onSolution = (solution: Solution, progress: Progress): void => {
    if (streaming) print(solution);
    if (!optimizing) limited ||= isAtLimit(solution);
    given.onSolution?.(solution, progress);
  };
  for (const warning of problem.warnings) warn?.(warning);

  const [result, complete] =
    most === 1 && !optimizing
      ? [await solver.solveAsync(settings), false]
      : await runSearch(solver, optimizing ? settings : { ...settings, distinct: problem.outputs }, most);

  const { solution, status } = result;
  if (solution && !streaming) print(solution);
  if (solution && optimizing) limited = isAtLimit(solution);
  // A solution at the end of an invented range shows that the search has not seen everything.
  if (!solution) write(status === 'infeasible' ? '=====UNSATISFIABLE=====\n' : '=====UNKNOWN=====\n');
  else if (complete && !limited) write('==========\n');
  if (unbounded.length > 0 && (status === 'infeasible' || (complete && limited))) {
    const limit = unbounded.reduce((least, [, each]) => Math.min(least, each), Number.POSITIVE_INFINITY);
    warn?.(`Integers without bounds were limited to ±${limit}, and the result may depend on it. Give them bounds.`);
  }
  if (statistics) {
    const initTime = Math.round(problem.readTime * 1000) / 1e6;
    write(writeStatistics(result, { initTime, variables: model.variables.length }));
  }
  return result;
}
