import { FALSE, type Fact, type Space } from '@pecos/core';
import { allOf, anyOf, holdersOf } from './members.js';
import { mergedUniverse } from './operators.js';
import { SetRelation } from './relation.js';
import { SizeLaws } from './size-laws.js';

const enum Holders {
  /** Up to this many sets per element get a clause for each two of them. */
  MostPaired = 12,
}

/**
 * No element is in two of the sets. Consistent on their bounds. Many sets get the sequential encoding of
 * at-most-one (Sinz, 2005), which takes linear space.
 */
export class Disjoint extends SetRelation {
  readonly kind = 'disjoint';

  evaluate(values: readonly (readonly unknown[])[]): boolean {
    const all = values.flat();
    return new Set(all).size === all.length;
  }

  override post(space: Space): void {
    const universe = mergedUniverse(this.operands);
    for (const holders of holdersOf(space, this.operands, universe)) postAtMostOne(space, holders);
    const sets = this.operands.map((set) => space.views(set));
    const weights = sets.map(() => 1);
    SizeLaws.of(space).atMost(sets, weights, universe.length);
  }

  violations(space: Space): Fact[] {
    const holders = holdersOf(space, this.operands, mergedUniverse(this.operands));
    return holders.flatMap((facts) => earlierOf(space, facts).map((earlier, at) => allOf(space, [earlier, facts[at]])));
  }
}

/** For each fact, one that holds exactly when an earlier one does. */
function earlierOf(space: Space, facts: readonly Fact[]): Fact[] {
  let earlier = FALSE;
  return facts.map((_, at) => {
    if (at > 0) earlier = anyOf(space, [earlier, facts[at - 1]]);
    return earlier;
  });
}

export function postAtMostOne(space: Space, facts: readonly Fact[]): void {
  if (facts.length > Holders.MostPaired) {
    for (const [at, earlier] of earlierOf(space, facts).entries()) space.clause([earlier.not(), facts[at].not()]);
    return;
  }
  for (let at = 1; at < facts.length; at++) {
    for (let other = 0; other < at; other++) space.clause([facts[other].not(), facts[at].not()]);
  }
}
