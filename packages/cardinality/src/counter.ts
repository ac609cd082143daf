import { type Cell, Demon, type Reason, type View } from '@pecos/core';

/** What a counter narrowed. A payload is one of these, plus `Kinds` times the index of the count. */
export const enum Step {
  /** The count is at least the number of members that are in. */
  Least = 0,
  /** The count is at most the number of members that are not out. */
  Most = 1,
  /** The count can grow no more, so the open members are out. */
  Full = 2,
  /** The count needs every open member. */
  Short = 3,
  Kinds = 4,
}

/** A demon that keeps one or more counts of `length` members each. Its reasons name only as many members as needed. */
export abstract class Counter extends Demon {
  protected abstract readonly length: number;

  /** The view of one of the counts. */
  protected abstract resultOf(count: number): View;

  /** Adds that a member was in, or that it was out, if it was so; and returns whether it was. */
  protected abstract cite(why: Reason, count: number, member: number, isIn: boolean): boolean;

  override explain(why: Reason, _cell: Cell, value: number, payload: number): void {
    const count = Math.floor(payload / Step.Kinds);
    const step = payload % Step.Kinds;
    const result = this.resultOf(count);
    if (step === Step.Least) {
      this.citeSome(why, count, value + result.offset, true);
    } else if (step === Step.Most) {
      this.citeSome(why, count, this.length - (result.offset - value), false);
    } else if (step === Step.Full) {
      why.atMost(result);
      this.citeSome(why, count, why.max(result), true);
    } else {
      why.atLeast(result);
      this.citeSome(why, count, this.length - why.min(result), false);
    }
  }

  private citeSome(why: Reason, count: number, needed: number, isIn: boolean): void {
    const start = why.length;
    let cited = 0;
    for (let member = 0; member < this.length; member++) if (this.cite(why, count, member, isIn)) cited++;
    if (cited <= needed) return;
    // There are some to spare. Those settled at the root add no fact, so the others make way.
    let spare = cited - needed;
    why.length = start;
    for (let member = this.length - 1; member >= 0; member--) {
      const before = why.length;
      if (this.cite(why, count, member, isIn) && spare > 0 && why.length > before) {
        why.length = before;
        spare--;
      }
    }
  }
}
