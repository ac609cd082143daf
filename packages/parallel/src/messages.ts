// What coordinators and workers say to each other. All of it is JSON, and is checked where it arrives.
import { PecosError } from '@pecos/core';
import type { SolveOptions, Statistics, StopReason, Subproblem } from '@pecos/search';

/** Raise it with any change to the types in this file, or to what a subproblem or a packed solution means. */
export const FORMAT = 1;

/** The options of a search that are plain data, and so can be given at the call. */
export type PlainOptions = Pick<
  SolveOptions,
  'gap' | 'free' | 'learning' | 'lns' | 'seed' | 'nodeLimit' | 'failureLimit'
>;

/** All that a worker must know about a run. */
export interface Spec {
  readonly version: number;
  /** The name of the problem's module. A worker looks it up among those that it was given. */
  readonly name: string;
  /** The problem's data, as JSON. */
  readonly data: string;
  readonly fingerprint: number;
  /** Whether one solution or the best is wanted, their number, or all of them. */
  readonly mode: 'solve' | 'count' | 'list';
  /** Whether tasks may run twice, so that listed solutions need keys. */
  readonly keyed: boolean;
  readonly options: PlainOptions;
  readonly portfolio: number;
  readonly subproblems: number;
}

/** One piece of a run: splitting it, searching a part of it, or searching the whole in the way numbered `index`. */
export interface Task {
  readonly kind: 'split' | 'part' | 'whole';
  readonly index: number;
  readonly subproblem?: Subproblem | undefined;
  /** Of a part: the split that made it. A split that runs twice may cut differently, so their parts must not mix. */
  readonly cut?: string | undefined;
}

/** The best solution that someone knows. It has no costs if there is no objective. */
export interface Incumbent {
  readonly costs: readonly number[];
  readonly numbers: readonly number[];
}

/** How a task ended. */
export interface Ending {
  readonly stoppedBy?: StopReason | undefined;
  /** Of a search of the whole: the indices of the assumptions to blame. */
  readonly conflict?: readonly number[] | undefined;
  /** Of a split: its parts, and a name for this cut. */
  readonly subproblems?: readonly Subproblem[] | undefined;
  readonly cut?: string | undefined;
}

/** What a task has done. Hearing a report twice changes nothing, except for `found`. */
export interface Report {
  readonly version: number;
  readonly task: string;
  /** Names a compiled model, which serves several tasks, and whose total work `stats` gives. */
  readonly searcher: string;
  readonly stats: Statistics;
  /** The solutions that this attempt at the task has found in all. */
  readonly count: number;
  /** Those since the last report, if they are listed. */
  readonly found: readonly (readonly number[])[];
  readonly keys: readonly string[];
  /** No solution at all has a first cost below this. */
  readonly bound?: number | undefined;
  /** Sent when it improves; and at the end, since what the task has proved rests on it. */
  readonly best?: Incumbent | undefined;
  readonly end?: Ending | undefined;
}

/** The answer to a report. */
export interface Reply {
  readonly stop: boolean;
  readonly best?: Incumbent | undefined;
}

export function idOf({ kind, index, cut }: Task): string {
  return cut ? `${kind}-${index}-${cut}` : `${kind}-${index}`;
}

/** Whether an incumbent beats another, or none. */
export function beats({ costs }: Incumbent, other: Incumbent | undefined): boolean {
  if (!other) return true;
  const at = costs.findIndex((cost, place) => cost !== other.costs[place]);
  return at >= 0 && costs[at] < other.costs[at];
}

type Test = (value: unknown) => boolean;

export const isText: Test = (value) => typeof value === 'string';
const isFlag: Test = (value) => typeof value === 'boolean';
const isInteger: Test = (value) => Number.isSafeInteger(value);
const isAmount: Test = (value) => typeof value === 'number' && value >= 0;
const isCount: Test = (value) => isInteger(value) && isAmount(value);
const isRecord: Test = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
const isNumbers: Test = (value) => Array.isArray(value) && value.every(isInteger);

function optional(test: Test): Test {
  return (value) => value === undefined || test(value);
}

function listOf(test: Test): Test {
  return (value) => Array.isArray(value) && value.every(test);
}

function oneOf(...choices: readonly string[]): Test {
  return (value) => choices.includes(value as string);
}

/** The first field that is wrong, missing or unknown. */
function faultIn(value: object, fields: Readonly<Record<string, Test>>): string | undefined {
  return [...Object.keys(fields), ...Object.keys(value)].find(
    (name) => !Object.hasOwn(fields, name) || !fields[name]((value as Record<string, unknown>)[name]),
  );
}

function shape(fields: Readonly<Record<string, Test>>): Test {
  return (value) => isRecord(value) && faultIn(value as object, fields) === undefined;
}

/** Returns a message if it is of this format and has exactly these fields, besides its version. */
export function checkMessage<Message>(value: unknown, what: string, fields: Readonly<Record<string, Test>>): Message {
  const version = isRecord(value) ? (value as { version?: unknown }).version : undefined;
  if (isInteger(version) && version !== FORMAT) {
    throw new PecosError(
      'worker',
      `${what} has format ${version}, but this Pecos reads format ${FORMAT}. Run the same version of Pecos everywhere.`,
    );
  }
  const fault = isRecord(value) ? faultIn(value as object, { version: isInteger, ...fields }) : 'version';
  if (fault === undefined) return value as Message;
  throw new PecosError(
    'worker',
    `${what} is malformed at ${JSON.stringify(fault.slice(0, 40))}. Check that nothing but Pecos writes to its queue.`,
  );
}

const isSubproblem: Test = /* @__PURE__ */ shape({
  ranges: /* @__PURE__ */ listOf((range) => isNumbers(range) && (range as number[]).length === 3),
  bound: /* @__PURE__ */ optional(isInteger),
});

export const isIncumbent: Test = /* @__PURE__ */ shape({ costs: isNumbers, numbers: isNumbers });

export const isTask: Test = (value) =>
  shape({
    kind: oneOf('split', 'part', 'whole'),
    index: isCount,
    subproblem: optional(isSubproblem),
    cut: optional(isText),
  })(value) && ((value as Task).kind === 'part') === ((value as Task).subproblem !== undefined);

export function checkSpec(value: unknown): Spec {
  const [amount, flag] = [optional(isAmount), optional(isFlag)];
  return checkMessage(value, 'The description of a run', {
    name: isText,
    data: isText,
    fingerprint: isInteger,
    mode: oneOf('solve', 'count', 'list'),
    keyed: isFlag,
    options: shape({
      gap: amount,
      free: flag,
      learning: flag,
      lns: flag,
      seed: optional(isInteger),
      nodeLimit: amount,
      failureLimit: amount,
    }),
    portfolio: isCount,
    subproblems: isCount,
  });
}

export function checkReport(value: unknown): Report {
  const isWork = shape({ demons: isCount, runs: isCount, failures: isCount });
  const counters = ['time', 'nodes', 'failures', 'solutions', 'restarts', 'nogoods', 'depth', 'propagations'];
  return checkMessage(value, "A worker's report", {
    task: isText,
    searcher: isText,
    stats(stats) {
      const fields = (isRecord(stats) ? stats : {}) as Record<string, object>;
      const hasCounters = counters.every((name) => isAmount(fields[name]));
      return hasCounters && isRecord(fields.kinds) && Object.values(fields.kinds).every(isWork);
    },
    count: isCount,
    found: listOf(isNumbers),
    keys: listOf(isText),
    bound: optional(isInteger),
    best: optional(isIncumbent),
    end: optional(
      shape({
        stoppedBy: optional(oneOf('nodeLimit', 'failureLimit', 'gap', 'strategy')),
        conflict: optional(listOf(isCount)),
        subproblems: optional(listOf(isSubproblem)),
        cut: optional(isText),
      }),
    ),
  });
}
