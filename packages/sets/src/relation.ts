import { Constraint, type Fact, type Space } from '@pecos/core';
import type { SetExpr } from './set-expr.js';

/** A constraint on sets that holds unless some element violates it. Its negation is a clause over the violations. */
export abstract class SetRelation extends Constraint {
  declare readonly operands: readonly SetExpr[];

  /** Facts of which one holds exactly when the relation does not. */
  abstract violations(space: Space): Fact[];

  /** Writes the negation. */
  formatNegation(operands: readonly string[]): string {
    return `not(${this.format(operands)})`;
  }

  override negation(): Constraint {
    return new Violation(this);
  }
}

class Violation extends Constraint {
  readonly kind: string;

  constructor(private readonly relation: SetRelation) {
    super(relation.operands);
    this.kind = `not ${relation.kind}`;
  }

  evaluate(operands: readonly unknown[]): boolean {
    return !this.relation.evaluate(operands);
  }

  override post(space: Space): void {
    space.clause(this.relation.violations(space));
  }

  override negation(): Constraint {
    return this.relation;
  }

  override format(operands: readonly string[]): string {
    return this.relation.formatNegation(operands);
  }
}
