import { and, Constraint, checkInteger, PecosError, type Space } from '@pecos/core';
import { asInt, type IntExpr, type IntLike, sum } from '@pecos/intervals';
import { Compiled, checkInts, checkOptions, viewsOf } from './operands.js';
import { Sequence } from './sequence.js';

/** The options of {@link slidingSum}. */
export interface SlidingSumOptions {
  /** How many consecutive terms each sum has. */
  window: number;
  /** The least that each sum may be. */
  min?: number;
  /** The most that each sum may be. */
  max?: number;
}

const enum Size {
  /** Each window gets a sum of its own if they have no more than this many terms in all. */
  Terms = 1 << 18,
}

/**
 * Every window has a sum within bounds. Each window is a linear constraint, whose reasons are short, and which leaves
 * nothing to infer if only one bound applies. With both, `Sequence` links the windows of 0/1 operands. Where the windows
 * would be too large, differences of prefix sums take their place, after Brand, Narodytska, Quimper, Stuckey and Walsh,
 * "Encodings of the Sequence constraint" (2007).
 */
class SlidingSum extends Constraint {
  readonly kind = 'slidingSum';
  declare readonly operands: readonly IntExpr[];

  constructor(
    operands: readonly IntExpr[],
    private readonly window: number,
    private readonly min: number,
    private readonly max: number,
  ) {
    super(operands);
  }

  evaluate(values: readonly number[]): boolean {
    let total = 0;
    return values.every((value, at) => {
      total += value - (values[at - this.window] ?? 0);
      return at < this.window - 1 || (total >= this.min && total <= this.max);
    });
  }

  override post(space: Space): void {
    const { window, min, max } = this;
    const limits = this.windowLimits();
    if (limits) space.post(and(limits));
    else this.postPrefixes(space);
    if (!(min > 0 && min <= max && max < window && window < this.operands.length)) return;
    const views = viewsOf(space, this.operands);
    if (views.every((view) => view.min() >= 0 && view.max() <= 1)) {
      space.add(new Sequence(space.engine, views, window, min, max));
    }
  }

  private postPrefixes(space: Space): void {
    const prefixes = [asInt(0)];
    for (const [at, x] of this.operands.entries()) {
      prefixes.push(new Compiled(space.view(prefixes[at].plus(x))));
      if (at >= this.window - 1) space.post(and(this.limit(prefixes[at + 1].minus(prefixes[at + 1 - this.window]))));
    }
  }

  override negation(): Constraint | undefined {
    const limits = this.windowLimits();
    return limits && and(limits).not();
  }

  private windowLimits(): Constraint[] | undefined {
    const { operands, window } = this;
    if ((operands.length - window + 1) * window > Size.Terms) return undefined;
    return operands.slice(window - 1).flatMap((_, at) => this.limit(sum(operands.slice(at, at + window))));
  }

  /** The bounds that a total might break. */
  private limit(total: IntExpr): Constraint[] {
    const limits: Constraint[] = [];
    if (total.min < this.min) limits.push(total.ge(Math.min(this.min, total.max + 1)));
    if (total.max > this.max) limits.push(total.le(Math.max(this.max, total.min - 1)));
    return limits;
  }
}

/** Holds when every `window` consecutive integers add up to between `min` and `max`. A shorter list has no window. */
export function slidingSum(xs: Iterable<IntLike>, options: SlidingSumOptions): Constraint {
  const operands = checkInts(xs, 'The variables of slidingSum');
  checkOptions(options, 'slidingSum', ['window', 'min', 'max']);
  const window = checkInteger(options.window, 'The window');
  if (window < 1) throw new PecosError('argument', `The window of slidingSum is ${window}. Pass one or more.`);
  const min = options.min === undefined ? Number.NEGATIVE_INFINITY : checkInteger(options.min, 'The least sum');
  const max = options.max === undefined ? Number.POSITIVE_INFINITY : checkInteger(options.max, 'The greatest sum');
  // Building the difference of two prefixes refuses, now rather than during a search, sums that would be inexact.
  sum(operands).times(2);
  return new SlidingSum(operands, window, min, max);
}
