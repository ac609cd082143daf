import { checkInteger, PecosError } from '@pecos/core';
import { CaseRandom } from './random.js';

/** How many cases to try, and which. */
export interface RoundOptions {
  /** The number of random cases. The default is 36. */
  rounds?: number;
  /** The seed of the first case; each further case takes the next integer. The default is 1. */
  seed?: number;
}

/** The checks that the kit makes. `'exception'` is an error thrown by the code under test. */
export type Check =
  'solutions' | 'evaluate' | 'backtracking' | 'integers' | 'consistency' | 'reason' | 'encode' | 'decide' | 'exception';

/** What the kit throws when a check fails. The message gives a counterexample, and the seed that repeats it. */
export class ConformanceError extends Error {
  override name = 'ConformanceError';

  constructor(
    /** The check that failed. */
    readonly check: Check,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** One random case under test. */
export class Round {
  readonly random: CaseRandom;
  /** What a report says of the case, by heading. The texts are made only on failure. */
  readonly notes = new Map<string, () => string>();
  /** The number of assignments, by which the smallest counterexample is chosen. */
  size = Number.POSITIVE_INFINITY;

  constructor(readonly seed: number) {
    this.random = new CaseRandom(seed);
  }

  report(error: unknown): ConformanceError {
    const own = error instanceof ConformanceError;
    const lines = [own ? error.message : `The case threw ${error}`];
    for (const [heading, text] of this.notes) lines.push(`  ${heading}: ${text()}`);
    lines.push(`  repeat with: { seed: ${this.seed}, rounds: 1 }`);
    return new ConformanceError(own ? error.check : 'exception', lines.join('\n'), own ? {} : { cause: error });
  }
}

const enum Rounds {
  Default = 36,
  /** After a failure, this many further rounds look for a smaller one. */
  Shrinking = 24,
}

/** Runs `check` on each round, and throws the smallest failure. */
export function runRounds({ rounds = Rounds.Default, seed = 1 }: RoundOptions, check: (round: Round) => void): void {
  checkInteger(seed, 'The seed');
  if (checkInteger(rounds, 'The number of rounds') < 1) {
    throw new PecosError('argument', `${rounds} rounds would check nothing. Pass 1 or more.`);
  }
  let smallest: { size: number; error: ConformanceError } | undefined;
  for (let at = 0, end = rounds; at < end; at++) {
    const round = new Round(seed + at);
    try {
      check(round);
    } catch (error) {
      if (!smallest || round.size < smallest.size) smallest = { size: round.size, error: round.report(error) };
      end = Math.min(end, at + Rounds.Shrinking);
      if (smallest.error.check === 'exception') break;
    }
  }
  if (smallest) throw smallest.error;
}

/** Throws unless two lists hold the same items, each as often. */
export function compareSolutions<Item>(
  found: readonly Item[],
  expected: readonly Item[],
  keyOf: (item: Item) => string,
  describe: (item: Item) => string = keyOf,
): void {
  const left = new Map<string, number>();
  const keys = expected.map((item) => keyOf(item));
  for (const key of keys) left.set(key, (left.get(key) ?? 0) + 1);
  for (const item of found) {
    const key = keyOf(item);
    const count = left.get(key);
    if (!count) {
      const fault = count === 0 ? 'A solution is found twice' : 'A wrong solution is accepted';
      throw new ConformanceError('solutions', `${fault}: ${describe(item)}.`);
    }
    left.set(key, count - 1);
  }
  const lost = keys.findIndex((key) => left.get(key) !== 0);
  if (lost >= 0) throw new ConformanceError('solutions', `A solution is lost: ${describe(expected[lost])}.`);
}
