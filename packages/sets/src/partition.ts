import type { Fact, Space } from '@pecos/core';
import { Disjoint, postAtMostOne } from './disjoint.js';
import { anyOf, differ, holdersOf, membersOf } from './members.js';
import { mergedUniverse, without } from './operators.js';
import { SetRelation } from './relation.js';
import { SizeLaws } from './size-laws.js';

/**
 * The first operand is the whole, and each of its elements is in exactly one of the others, which have no more.
 * Clauses, consistent on the bounds of all the sets.
 */
export class Partition extends SetRelation {
  readonly kind = 'partition';

  evaluate([whole, ...parts]: readonly (readonly unknown[])[]): boolean {
    const all = parts.flat();
    return all.length === whole.length && without(whole, all).length === 0;
  }

  override post(space: Space): void {
    const [inWhole, holders] = this.byElement(space);
    for (const [at, facts] of holders.entries()) {
      postAtMostOne(space, facts);
      for (const fact of facts) space.clause([fact.not(), inWhole[at]]);
      space.clause([inWhole[at].not(), ...facts]);
    }
    const sets = this.operands.map((set) => space.views(set));
    const weights = sets.map((_, at) => (at === 0 ? -1 : 1));
    SizeLaws.of(space).exactly(sets, weights);
  }

  violations(space: Space): Fact[] {
    const [inWhole, holders] = this.byElement(space);
    const mismatches = holders.map((facts, at) => differ(space, inWhole[at], anyOf(space, facts)));
    return mismatches.concat(new Disjoint(this.operands.slice(1)).violations(space));
  }

  override format([whole, ...parts]: readonly string[]): string {
    return `partition([${parts.join(', ')}], ${whole})`;
  }

  private byElement(space: Space): [inWhole: Fact[], holders: Fact[][]] {
    const [whole, ...parts] = this.operands;
    const universe = mergedUniverse(this.operands);
    return [membersOf(space, whole, universe), holdersOf(space, parts, universe)];
  }
}
