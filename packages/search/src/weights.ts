import type { Space, Term, View } from '@pecos/core';

const enum Weight {
  /** Later failures count for this many thousandths more, so that old ones fade. */
  Growth = 5,
}

/**
 * How many constraints each pair is in, and how often it took part in a failure. A failure is charged to the facts
 * of its reason rather than to a whole constraint (Hebrard and Siala, 2017).
 */
export class Weights {
  private readonly degrees: Float64Array;
  private readonly weights: Float64Array;
  private increment = 1;

  constructor(private readonly space: Space) {
    this.degrees = new Float64Array(space.engine.cellCount / 2);
    const terms = new Set<Term>(space.model.constraints);
    for (const term of terms) {
      for (const operand of term.operands) {
        if (operand.variableIndex >= 0) for (const view of space.views(operand)) this.degrees[view.cell >> 1]++;
        else if (operand.depth > 0) terms.add(operand);
      }
    }
    this.weights = this.degrees.slice();
  }

  degreeOf(view: View): number {
    return this.degrees[view.cell >> 1] ?? 0;
  }

  weightOf(view: View): number {
    return this.weights[view.cell >> 1] ?? 0;
  }

  /** Charges the failure that the engine has just reported. */
  charge(): void {
    const { engine } = this.space;
    const why = engine.explainFailure();
    const subject = why.length > 0 ? engine.subjectOf(why.cells[0]) : 0;
    let newest = -1;
    let alone = true;
    for (let at = 0; at < why.length; at++) {
      this.bump(why.cells[at]);
      if (engine.subjectOf(why.cells[at]) !== subject) alone = false;
      else newest = Math.max(newest, engine.entryOf(why.cells[at], why.values[at]));
    }
    if (alone && newest >= 0) {
      // One domain ran empty: the blame lies with whatever took its last value.
      const cause = engine.explain(newest, engine.valueAfter(newest));
      for (let at = 0; at < cause.length; at++) this.bump(cause.cells[at]);
    }
    this.increment *= 1 + Weight.Growth / 1000;
    if (this.increment < 1e100) return;
    this.increment *= 1e-100;
    for (let pair = 0; pair < this.weights.length; pair++) this.weights[pair] *= 1e-100;
  }

  private bump(cell: number): void {
    const pair = this.space.engine.subjectOf(cell) >> 1;
    if (pair < this.weights.length) this.weights[pair] += this.increment;
  }
}
