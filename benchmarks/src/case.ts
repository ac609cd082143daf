// What a benchmark is, and what is recorded of it. A module of cases exports an array of them as its default.
import type { CpSatModel } from './peers/cp-sat.js';

/** What one run of a case found. */
export interface Outcome<Answer = unknown> {
  readonly answer: Answer;
  /** A result's `stats` fit here. */
  readonly stats?: { readonly nodes?: number; readonly failures?: number; readonly propagations?: number };
  /** Set if a limit ended the run, which leaves no answer to check. */
  readonly stoppedBy?: string;
  /** Milliseconds, to count in place of the duration of `run`. */
  readonly time?: number;
}

/** What every solver can say of a problem. `values` is the last solution found, and empty if there is none. */
export interface Verdict {
  readonly status: 'optimal' | 'feasible' | 'infeasible' | 'unknown';
  readonly values: readonly number[];
}

/** A MiniZinc model whose answer is its array `x`. */
export interface MiniZincModel {
  readonly file: URL;
  readonly data: Readonly<Record<string, unknown>>;
}

/** One benchmark. */
export interface Case<Answer = unknown> {
  /** Unique, as `group/name`. */
  readonly name: string;
  /** Makes or loads data, once and before any timing. */
  prepare?(): unknown;
  /** Builds the model and solves it. All of that is timed. */
  run(limits: { readonly timeLimit: number }): Outcome<Answer> | Promise<Outcome<Answer>>;
  /** Throws if the answer is wrong. It is not timed, and should not rely on the solver. */
  check(answer: Answer): void | Promise<void>;
  /** The name of a case to compare this one with. */
  readonly baseline?: string;
  /** The work is done in another process, so the memory of this one says nothing. */
  readonly external?: boolean;
  /** The same problem for other solvers. Their {@link Verdict} goes to the same `check`. */
  readonly minizinc?: () => MiniZincModel;
  readonly cpSat?: CpSatModel;
}

/** One case on one solver. Times are in milliseconds, and memory is in bytes. */
export interface Measurement {
  readonly name: string;
  readonly solver: string;
  readonly baseline?: string;
  readonly status: 'ok' | 'timeout' | 'wrong' | 'error';
  readonly message?: string;
  /** The median of the runs after the first, or the first if there was time for no other. */
  readonly time?: number;
  /** The first run in a new process, before the JIT compiler has warmed up. */
  readonly first?: number;
  /** The time of each run in order, up to the hundredth. */
  readonly samples?: readonly number[];
  /** The median absolute deviation of the runs that `time` stands for, if there were several. */
  readonly deviation?: number;
  readonly nodes?: number;
  readonly failures?: number;
  readonly propagations?: number;
  /** The peak resident size of the process at the end of the first run. */
  readonly memory?: number;
}

/** A mistake in the use of the command, which is reported without a stack. */
export class UsageError extends Error {}

/** The cases of a module, checked for their shape. */
export async function loadCases(module: string): Promise<readonly Case[]> {
  const cases: unknown = (await import(module)).default;
  if (!Array.isArray(cases)) throw new UsageError(`${module} must export an array of cases as its default.`);
  for (const [at, each] of cases.entries()) {
    if (typeof each?.name !== 'string' || typeof each.run !== 'function' || typeof each.check !== 'function') {
      throw new UsageError(`Case ${at} of ${module} needs a name, a function run and a function check.`);
    }
  }
  return cases;
}
