import { Constraint, checkConstraint, checkList, FALSE, type Fact, type Space, TRUE } from '@pecos/core';

/** An odd or an even number of constraints hold. It is a chain of clauses over running parities, domain consistent. */
class Parity extends Constraint {
  readonly kind: string;
  declare readonly operands: readonly Constraint[];

  constructor(
    operands: readonly Constraint[],
    private readonly isOdd: boolean,
  ) {
    super(operands);
    this.kind = isOdd ? 'xor' : 'not xor';
  }

  evaluate(values: readonly boolean[]): boolean {
    return values.reduce((even, value) => even !== value, true) !== this.isOdd;
  }

  override post(space: Space): void {
    const facts = this.operands.map((operand) => space.fact(operand));
    while (facts.length > 3) {
      const [a, b] = facts.splice(-2);
      const parity = space.newFact();
      postOdd(space, a, b, parity.not(), TRUE);
      facts.push(parity);
    }
    const [a = FALSE, b = FALSE, c = FALSE] = facts;
    postOdd(space, a, b, this.isOdd ? c : c.not(), space.guard);
  }

  override negation(): Constraint {
    return new Parity(this.operands, !this.isOdd);
  }
}

function postOdd(space: Space, a: Fact, b: Fact, c: Fact, guard: Fact): void {
  space.clause([a, b, c], guard);
  space.clause([a, b.not(), c.not()], guard);
  space.clause([a.not(), b, c.not()], guard);
  space.clause([a.not(), b.not(), c], guard);
}

/** Holds when an odd number of the constraints hold; so never, if there are none. */
export function xor(constraints: Iterable<Constraint>): Constraint {
  return new Parity(checkList(constraints, 'The constraints').map(checkConstraint), true);
}
