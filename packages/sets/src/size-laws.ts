import type { Fact, Space, View } from '@pecos/core';

/**
 * What a relation between sets says about their sizes: `guard → Σ weights[i] × |sets[i]| ≤ bound`. Each set is given
 * by its views. A law is redundant, and is enforced only by a plugin that counts, such as `@pecos/cardinality`.
 */
export interface SizeLaw {
  readonly sets: readonly (readonly View[])[];
  readonly weights: readonly number[];
  readonly bound: number;
  readonly guard: Fact;
}

/** The size laws of one space. */
export class SizeLaws {
  private readonly laws: SizeLaw[] = [];
  private readonly listeners: ((law: SizeLaw) => void)[] = [];

  private constructor(private readonly space: Space) {}

  /** The laws of a space. */
  static of(space: Space): SizeLaws {
    const known = space.model.service(lawsBySpace);
    const laws = known.get(space) ?? new SizeLaws(space);
    known.set(space, laws);
    return laws;
  }

  /** States `Σ weights[i] × |sets[i]| ≤ bound` under the present guard. Below the root, laws are not worth keeping. */
  atMost(sets: readonly (readonly View[])[], weights: readonly number[], bound = 0): void {
    if (this.space.engine.level > 0) return;
    const law = { sets, weights, bound, guard: this.space.guard };
    this.laws.push(law);
    for (const listener of this.listeners) listener(law);
  }

  /** States `Σ weights[i] × |sets[i]| = total` in the same way. */
  exactly(sets: readonly (readonly View[])[], weights: readonly number[], total = 0): void {
    const opposites = weights.map((weight) => 0 - weight);
    this.atMost(sets, weights, total);
    this.atMost(sets, opposites, 0 - total);
  }

  /** Calls `listener` on every law, whether it has been stated already or is stated later. */
  listen(listener: (law: SizeLaw) => void): void {
    for (const law of this.laws) listener(law);
    this.listeners.push(listener);
  }
}

function lawsBySpace(): WeakMap<Space, SizeLaws> {
  return new WeakMap();
}
