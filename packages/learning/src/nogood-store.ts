import type { Clauses } from '@pecos/core';
import type { Nogood } from './nogood.js';

const enum Store {
  /** How many nogoods are kept at first, how many more after each reduction, and how many at most. */
  FirstCount = 3000,
  CountStep = 300,
  MostCount = 60_000,
  /** However few they are, nogoods are reduced when they hold this many facts: 48 MB. */
  MostFacts = 4_000_000,
  /** Nogoods over this few levels are kept in preference to all others. */
  Glue = 2,
}

const DECAY = 0.999;
const RESCALE_AT = 1e100;

/** Decides which learned clauses stay: those over few levels and those used lately, within a bounded memory. */
export class NogoodStore {
  private count = 0;
  private facts = 0;
  private limit: number = Store.FirstCount;
  private increment = 1;

  constructor(private readonly clauses: Clauses) {}

  /** Stores a nogood that has been negated into a clause, and returns the clause. */
  add({ cells, values, length }: Nogood, levels: number): number {
    const clause = this.clauses.add(cells, values, length, levels);
    this.clauses.setActivity(clause, this.increment);
    this.count++;
    this.facts += length;
    this.increment /= DECAY;
    return clause;
  }

  /** Notes that a clause, if it is not -1, took part in a failure. */
  used(clause: number): void {
    if (clause >= 0) this.clauses.setActivity(clause, this.clauses.activityOf(clause) + this.increment);
  }

  /** Drops the worse half if the store is full. Call at a fixpoint. */
  reduceIfFull(): void {
    if (this.count < this.limit && this.facts < Store.MostFacts && this.increment < RESCALE_AT) return;
    const { clauses } = this;
    const learned = clauses.learned();
    const merits = new Float64Array(learned.length);
    for (const [at, clause] of learned.entries()) {
      const activity = clauses.activityOf(clause) / this.increment;
      const rank = clauses.rankOf(clause);
      clauses.setActivity(clause, activity);
      merits[at] = rank <= Store.Glue ? 1e6 + activity : activity / rank;
    }
    this.increment = 1;
    const median = merits.slice().sort()[learned.length >> 1];
    let surplus = learned.length >> 1;
    clauses.sweep(learned.filter((_, at) => merits[at] <= median && surplus-- > 0));
    const kept = clauses.learned();
    // Nogoods behind the trail cannot go, and must not set off one reduction after another.
    this.count = Math.min(kept.length, this.limit >> 1);
    this.facts = Math.min(
      kept.reduce((total, clause) => total + clauses.lengthOf(clause), 0),
      Store.MostFacts * 0.75,
    );
    this.limit = Math.min(Store.MostCount, this.limit + Store.CountStep);
  }
}
