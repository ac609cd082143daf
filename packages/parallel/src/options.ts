import { PecosError, unexpected } from '@pecos/core';
import { type Progress, SharedSearch, type Solution, type SolveOptions } from '@pecos/search';
import { FORMAT, type PlainOptions, type Spec } from './messages.js';
import { isReplaceable } from './portfolio.js';
import { fingerprintOf, nameOf, type Problem } from './problem.js';

/** The state of a parallel search that is under way. */
export interface PoolProgress extends Progress {
  /** How many subproblems there are; zero until the problem is split. */
  readonly subproblems: number;
  /** How many of them have been searched to the end. */
  readonly finished: number;
}

/** The options of `solveAsync` that hold no terms, and how to share out the work. The others come from the module. */
export interface PoolOptions extends PlainOptions, Pick<SolveOptions, 'timeLimit' | 'signal'> {
  /** Called with each solution; when optimising, each is better than the last. */
  onSolution?: (solution: Solution, progress: PoolProgress) => void;
  /** Called about ten times a second. */
  onProgress?: (progress: PoolProgress) => void;
  /** How many workers search the whole problem, each in its own way. An enumeration has no portfolio. */
  portfolio?: number;
  /** Into how many subproblems the problem is split for the other workers. Zero leaves it to the portfolio. */
  subproblems?: number;
}

/** How a kind of pool shares out the work unless it is told otherwise. */
export interface Habits {
  readonly portfolio: number;
  readonly subproblems: number;
  /** How many tasks run at once, if that is known. */
  readonly workers: number | undefined;
  /** Whether a task may run twice. */
  readonly repeats: boolean;
}

/** A request that has been checked. */
export interface Plan {
  readonly problem: Problem;
  readonly spec: Spec;
  readonly options: PoolOptions;
  /** It never searches here, but knows the objectives and how to read solutions. */
  readonly reader: SharedSearch;
}

const enum Most {
  Portfolio = 1024,
  Subproblems = 100_000,
}

const PLAIN = ['gap', 'free', 'learning', 'lns', 'seed', 'nodeLimit', 'failureLimit'] as const;
const OF_MODULE = [
  'minimize',
  'maximize',
  'objectives',
  'assume',
  'hint',
  'search',
  'neighbourhoods',
  'distinct',
  'observer',
];

/** Returns `value` if it is an integer within a range. */
export function checkRange(value: unknown, name: string, min: number, max: number): number {
  if (Number.isInteger(value) && (value as number) >= min && (value as number) <= max) return value as number;
  throw unexpected(value, `an integer from ${min} to ${max} for ${name}`, 'Or leave it out.');
}

/** Returns the options that are set, and refuses those that are not `known`. */
export function checkOptions<Options extends object>(options: Options, known: readonly string[]): Options {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw unexpected(options, 'an object of options', `They are: ${known.join(', ')}.`);
  }
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const [name] = given.find(([name]) => !known.includes(name)) ?? [];
  if (name === undefined) return Object.fromEntries(given) as Options;
  throw new PecosError(
    'argument',
    OF_MODULE.includes(name)
      ? `The option "${name}" cannot be sent to a worker. Return it among the options of the problem's module.`
      : `There is no option "${name}". The options are: ${known.join(', ')}.`,
  );
}

/** Checks a request, so that a mistake is reported before any worker starts. */
export function readPlan(problem: Problem, wanted: Spec['mode'], given: PoolOptions, habits: Habits): Plan {
  if (typeof problem?.source?.data !== 'string') {
    throw unexpected(problem, 'a problem', 'Make one with await loadProblem(url, data).');
  }
  const known = [...PLAIN, 'timeLimit', 'signal', 'onProgress', 'subproblems'];
  if (wanted !== 'count') known.push('onSolution', 'portfolio');
  const { portfolio: members, subproblems: parts, ...rest } = checkOptions(given, known);
  const options = { ...problem.options, ...rest };
  const reader = new SharedSearch(problem.model, options as SolveOptions, false);
  const optimizes = reader.signs.length > 0;
  if (wanted === 'count' && optimizes) {
    throw new PecosError('argument', 'A problem with an objective cannot be counted. Leave the objective out.');
  }
  const mode = optimizes ? 'solve' : wanted;
  const usual = isReplaceable(options.search) ? habits.portfolio : 1;
  const portfolio = checkRange(members ?? (mode === 'solve' ? usual : 0), 'portfolio', 0, Most.Portfolio);
  if (portfolio > 0 && mode !== 'solve') {
    throw new PecosError('argument', 'A portfolio would find each solution several times. Leave the option out.');
  }
  const isFull = portfolio >= (habits.workers ?? Number.POSITIVE_INFINITY);
  const subproblems = checkRange(
    parts ?? (isFull ? 0 : habits.subproblems),
    'subproblems',
    portfolio > 0 ? 0 : 1,
    Most.Subproblems,
  );
  const plain = PLAIN.map((name) => [name, options[name]] as const).filter(([, value]) => value !== undefined);
  const spec: Spec = {
    version: FORMAT,
    name: nameOf(problem.source.module),
    data: problem.source.data,
    fingerprint: fingerprintOf(problem),
    mode,
    keyed: habits.repeats,
    // JSON has no infinity.
    options: Object.fromEntries(
      plain.map(([name, value]) => [name, value === Number.POSITIVE_INFINITY ? Number.MAX_VALUE : value]),
    ),
    portfolio,
    subproblems,
  };
  return { problem, spec, options, reader };
}
