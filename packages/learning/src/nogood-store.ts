import type { Clauses, Engine } from '@pecos/core';
import type { Nogood } from './nogood.js';

const enum Store {
  /** How many nogoods are kept at first, how many more after each reduction, and how many at most. */
  FirstCount = 500,
  CountStep = 16,
  MostCount = 60_000,
  /** However few they are, nogoods are reduced when they hold this many facts: 32 MB. */
  MostFacts = 4_000_000,
  /** Nogoods over this few levels are kept in preference to all others. */
  Glue = 2,
  /** A nogood that took fewer failures than this is quickly learned again, so its use is no cause to grow. */
  HardWon = 8,
}

/** The rank of a clause is its number of levels, plus `Rank.Unit` times the failures that it took, both capped. */
const enum Rank {
  Unit = 1024,
}

const levelsOf = (rank: number): number => rank & (Rank.Unit - 1);
const effortOf = (rank: number): number => (rank / Rank.Unit) | 0;

/**
 * Decides which learned clauses stay, within a bounded memory: those used lately, those over few levels, and those that
 * took many failures to derive, counting the failures behind the nogoods that they rest on. Every nogood slows
 * propagation, so the store grows fast only while hard-won nogoods that a smaller one would have lost are of use.
 */
export class NogoodStore {
  private count = 0;
  private facts = 0;
  private limit: number = Store.FirstCount;
  /** The number of nogoods learned, which wraps around. A nogood is stamped with it whenever it is used. */
  private clock = 0;
  /** The failures that the nogood in the making has taken. */
  private effort = 1;
  private reviewedAt = 0;
  /** The uses of long-idle nogoods since the last review. */
  private revivals = 0;
  private visitsAtReview = 0;
  private stepsAtReview = 0;
  private readonly clauses: Clauses;

  constructor(private readonly engine: Engine) {
    this.clauses = engine.clauses;
  }

  /** Stores a nogood that has been negated into a clause, and returns the clause. */
  add({ cells, values, length }: Nogood, levels: number): number {
    const rank = Math.min(levels, Rank.Unit - 1) + Rank.Unit * this.effort;
    const clause = this.clauses.add(cells, values, length, rank);
    this.effort = 1;
    this.clock = (this.clock + 1) | 0;
    this.clauses.setStamp(clause, this.clock);
    this.count++;
    this.facts += length;
    return clause;
  }

  /** Notes that a clause, if it is not -1, took part in a failure. */
  used(clause: number): void {
    if (clause < 0) return;
    const rank = this.clauses.rankOf(clause);
    this.effort = Math.min(Rank.Unit, this.effort + effortOf(rank));
    if (levelsOf(rank) <= Store.Glue) return;
    if (this.idleTime(clause) * 3 > this.limit && effortOf(rank) >= Store.HardWon) this.revivals++;
    this.clauses.setStamp(clause, this.clock);
  }

  /** If the store is full, lets it grow or drops its worse half. Call at a fixpoint. */
  reduceIfFull(): void {
    if (this.count < this.limit && this.facts < Store.MostFacts) return;
    const grows = this.review() && this.limit < Store.MostCount && this.facts < Store.MostFacts;
    this.limit = Math.min(Store.MostCount, grows ? this.limit + (this.limit >> 1) : this.limit + Store.CountStep);
    if (grows) this.clauses.sweep([]);
    else this.reduce();
  }

  /** Whether enough failures in a hundred used an old nogood, given the watches visited per step of propagation. */
  private review(): boolean {
    const { steps, clauses } = this.engine;
    const burden = (clauses.visits - this.visitsAtReview) / (steps - this.stepsAtReview + 1);
    const paysOff = this.revivals * 100 > (0.5 + 1.5 * burden) * ((this.clock - this.reviewedAt) | 0);
    this.revivals = 0;
    this.reviewedAt = this.clock;
    this.visitsAtReview = clauses.visits;
    this.stepsAtReview = steps;
    return paysOff;
  }

  private idleTime(clause: number): number {
    return (this.clock - this.clauses.stampOf(clause)) | 0;
  }

  private reduce(): void {
    const { clauses } = this;
    const learned = clauses.learned();
    const burdens = new Float64Array(learned.length);
    for (const [at, clause] of learned.entries()) {
      const rank = clauses.rankOf(clause);
      const bulk = levelsOf(rank) <= Store.Glue ? 0.01 : levelsOf(rank) * clauses.lengthOf(clause);
      burdens[at] = (this.idleTime(clause) * bulk) / effortOf(rank);
    }
    const median = burdens.slice().sort()[learned.length >> 1];
    let surplus = learned.length >> 1;
    clauses.sweep(learned.filter((_, at) => burdens[at] >= median && surplus-- > 0));
    const kept = clauses.learned();
    // Nogoods behind the trail cannot go, and must not set off one reduction after another.
    this.count = Math.min(kept.length, this.limit >> 1);
    this.facts = Math.min(
      kept.reduce((total, clause) => total + clauses.lengthOf(clause), 0),
      Store.MostFacts * 0.75,
    );
  }
}
