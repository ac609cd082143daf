import {
  type Constraint,
  checkConstraint,
  checkInteger,
  checkList,
  type Model,
  PecosError,
  type Random,
  Term,
  unexpected,
} from '@pecos/core';
import { checkTerm, type Domains } from './domains.js';
import { checkGoal, type GoalLike } from './goal.js';
import type { Progress } from './result.js';
import { Solution } from './solution.js';

/** One of several objectives. */
export type Objective = { readonly minimize: Term<number> } | { readonly maximize: Term<number> };

/**
 * Chooses the part of a solution to search again: variables or expressions, in any nesting of arrays and records.
 * `fraction`, from 0 to 1, suggests how much to choose: it grows while the parts prove easy, and shrinks if not.
 */
export type Neighbourhood = (solution: Solution, random: Random, fraction: number) => object;

/** Hooks into the search tree. They cost nothing when absent. */
export interface Observer {
  /** Called before each decision, with the number of levels that are open. */
  onDecision?(domains: Domains, depth: number): void;
  /** Called at each dead end. */
  onFailure?(depth: number): void;
  /** Called at each restart. */
  onRestart?(): void;
}

/** What to look for, how, and when to stop. */
export interface SolveOptions {
  /** An integer expression to make as small as possible. */
  minimize?: Term<number>;
  /** An integer expression to make as large as possible. */
  maximize?: Term<number>;
  /** Several objectives, the most important first. Each is optimised among the best solutions of those before. */
  objectives?: readonly Objective[];
  /** Stop once the objective is proved within this fraction of the best possible, such as 0.01. */
  gap?: number;
  /** Constraints that hold for this search only. If there is no solution, `conflict` names those to blame. */
  assume?: Iterable<Constraint>;
  /** An earlier solution, or values for some variables, to stay close to. It need not be feasible. */
  hint?: Solution | Iterable<readonly [variable: Term, value: unknown]>;
  /** The strategy or goal to follow. */
  search?: GoalLike;
  /** Treat a given strategy as mere advice. */
  free?: boolean;
  /** Whether to learn from failures. The default is true once the learning plugin is registered. */
  learning?: boolean;
  /**
   * Whether to alternate with large neighbourhood search. Once the `lns` plugin is registered, the default is to do so
   * when the problem proves hard, unless a strategy is given without `free`. With `true` it begins at once.
   */
  lns?: boolean;
  /** Neighbourhoods to use beside the generic ones. They imply `lns: true`. */
  neighbourhoods?: readonly Neighbourhood[];
  /** The seed of random choices. The same seed gives the same run, and other seeds give other solutions. */
  seed?: number;
  /** Stop after this many milliseconds. */
  timeLimit?: number;
  /** Stop after this many decisions. */
  nodeLimit?: number;
  /** Stop after this many failures. */
  failureLimit?: number;
  /** Stop when this is aborted. */
  signal?: AbortSignal;
  /** Called with each solution as it is found; when optimising, each is better than the last. */
  onSolution?: (solution: Solution, progress: Progress) => void;
  /** Called about ten times a second. */
  onProgress?: (progress: Progress) => void;
  /** Hooks into the search tree. */
  observer?: Observer;
}

/** The options of an enumeration. */
export interface SolutionsOptions extends SolveOptions {
  /** Report each assignment of these terms once, whatever the other variables are. The default is all variables. */
  distinct?: Iterable<Term>;
}

/** An objective as a term and the factor that turns it into one to minimise. */
export interface Aim {
  readonly term: Term<number>;
  readonly sign: 1 | -1;
}

/** Options that have been checked, with their lists read. */
export interface Settings extends Omit<SolutionsOptions, 'assume' | 'hint' | 'distinct'> {
  readonly aims: readonly Aim[];
  readonly assume: readonly Constraint[];
  /** The value of each view of each hinted term. */
  readonly hint: readonly (readonly [Term, readonly number[]])[];
  readonly distinct: readonly Term[] | undefined;
}

type Check = (value: unknown, name: string) => void;

function checkType(type: string, expected: string): Check {
  return (value, name) => {
    if (typeof value !== type || value === null) throw unexpected(value, `${expected} for ${name}`, 'Or leave it out.');
  };
}

const checkAmount: Check = (value, name) => {
  if (typeof value !== 'number' || !(value >= 0))
    throw unexpected(value, `a number from 0 up for ${name}`, 'Or leave it out.');
};
const readLater: Check = () => {};

const CHECKS: Record<keyof SolutionsOptions, Check> = {
  minimize: readLater,
  maximize: readLater,
  objectives: readLater,
  gap: checkAmount,
  assume: readLater,
  hint: readLater,
  search: checkGoal,
  free: /* @__PURE__ */ checkType('boolean', 'true or false'),
  learning: /* @__PURE__ */ checkType('boolean', 'true or false'),
  lns: /* @__PURE__ */ checkType('boolean', 'true or false'),
  neighbourhoods: (value) => {
    if (Array.isArray(value) && value.every((each) => typeof each === 'function')) return;
    throw unexpected(value, 'an array of functions for neighbourhoods', 'Write [(solution, random) => variables].');
  },
  seed: (value) => checkInteger(value, 'The seed'),
  timeLimit: checkAmount,
  nodeLimit: checkAmount,
  failureLimit: checkAmount,
  signal: (value) => {
    if (typeof (value as AbortSignal | null)?.aborted === 'boolean') return;
    throw unexpected(value, 'an AbortSignal for signal', 'Pass controller.signal, or leave it out.');
  },
  onSolution: /* @__PURE__ */ checkType('function', 'a function'),
  onProgress: /* @__PURE__ */ checkType('function', 'a function'),
  observer: /* @__PURE__ */ checkType('object', 'an object of hooks'),
  distinct: readLater,
};

function readAims(model: Model, { minimize, maximize, objectives }: SolveOptions): Aim[] {
  if ([minimize, maximize, objectives].filter((given) => given !== undefined).length > 1) {
    throw new PecosError(
      'argument',
      'More than one objective is given. List them in order, as objectives: [{ minimize: a }, { maximize: b }].',
    );
  }
  const single = minimize !== undefined ? [{ minimize }] : maximize !== undefined ? [{ maximize }] : [];
  return checkList<Objective>(objectives ?? single, 'The objectives').map((objective) => {
    const given = (objective ?? {}) as { minimize?: unknown; maximize?: unknown };
    const sign = given.maximize === undefined ? 1 : -1;
    const term = checkTerm(
      sign > 0 ? given.minimize : given.maximize,
      model,
      'an integer expression to minimize or maximize',
    );
    return { term: term as Term<number>, sign };
  });
}

/** The values that a solution has for the variables that still exist. */
export function hintFrom(model: Model, solution: Solution): Settings['hint'] {
  return model.variables.flatMap((variable) => {
    const numbers = solution.numbersOf(variable);
    return numbers ? [[variable, numbers] as const] : [];
  });
}

function readHint(model: Model, hint: SolveOptions['hint']): Settings['hint'] {
  if (hint instanceof Solution) {
    if (hint.model === model) return hintFrom(model, hint);
    throw new PecosError('foreign', 'The hint is a solution of another model. Pass [variable, value] pairs instead.');
  }
  if (hint && !(Symbol.iterator in Object(hint))) {
    throw unexpected(hint, 'a hint', 'Pass result.solution, or a list of [variable, value] pairs.');
  }
  return checkList(hint ?? [], 'The hint').map((pair) => {
    if (!Array.isArray(pair)) throw unexpected(pair, 'a [variable, value] pair in the hint', 'Or pass a solution.');
    const term = checkTerm(pair[0], model);
    const numbers = term.encode(pair[1]);
    if (!numbers) throw unexpected(pair[1], `a value for ${term} in the hint`, 'Give a value of its type.');
    return [term, numbers];
  });
}

/** Checks the options, so that a mistake is reported before any search. */
export function readOptions(model: Model, options: SolutionsOptions = {}): Settings {
  if (typeof options !== 'object' || options === null || Array.isArray(options) || options instanceof Term) {
    throw unexpected(options, 'an object of options', 'Write solve({ minimize: cost }).');
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(CHECKS, name)) {
      throw new PecosError(
        'argument',
        `There is no option "${name}". The options are: ${Object.keys(CHECKS).join(', ')}.`,
      );
    }
    if (value !== undefined) CHECKS[name as keyof SolutionsOptions](value, name);
  }
  const assume = checkList(options.assume ?? [], 'The assumptions').map(checkConstraint);
  for (const assumption of assume) model.checkOwns(assumption);
  const distinct =
    options.distinct && checkList(options.distinct, 'The distinct variables').map((term) => checkTerm(term, model));
  return { ...options, aims: readAims(model, options), assume, hint: readHint(model, options.hint), distinct };
}
