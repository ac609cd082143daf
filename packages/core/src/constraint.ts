import { checkList } from './errors.js';
import { FALSE, type Fact, TRUE } from './fact.js';
import type { Space } from './space.js';
import { checkName, Term, unexpected } from './term.js';
import type { View } from './view.js';

/**
 * A relation between terms, as a value: it can be posted, named, combined, counted and read in a solution.
 *
 * A new constraint needs `kind` and `evaluate`, and for speed `post`. Negation, implication and explanations then
 * work on it with no more code. It is false wherever an operand has no value.
 */
export abstract class Constraint extends Term<boolean> {
  /** @internal */
  readonly hasPartialOperand: boolean;
  /** Kept, so that a space knows a shared subformula again under negation. */
  private ownNot: Constraint | undefined = undefined;

  constructor(operands?: readonly Term[]) {
    super(operands);
    this.hasPartialOperand = this.partial;
    this.partial = false;
  }

  /** Whether the relation holds between these values of the operands. */
  abstract override evaluate(operands: readonly unknown[]): boolean;

  /**
   * Adds the demons, clauses and other constraints that enforce the relation. They take effect only while
   * `space.guard` holds, so narrow through `space.require`, never through a view. The default tests `evaluate`.
   */
  post(space: Space): void {
    space.test(this, true);
  }

  /** A constraint that holds exactly when this one fails, if there is a stronger way than testing `evaluate`. */
  negation(): Constraint | undefined {
    return undefined;
  }

  /** The fact that is equivalent to the constraint, if one exists already. */
  asFact(_space: Space): Fact | undefined {
    return undefined;
  }

  /**
   * Called on constraints that the model posts unconditionally, before any `post`. One that makes a variable a mere
   * view of something else may say so with `space.define`, and return true in order not to be posted.
   */
  unify(_space: Space): boolean {
    return false;
  }

  override compile(space: Space): readonly View[] {
    return [space.indicator(space.fact(this))];
  }

  override decode(numbers: readonly number[]): boolean {
    return numbers[0] === 1;
  }

  /** The same constraint under a name, by which explanations report it. */
  override named(name: string): Constraint {
    if (this.variableIndex < 0) return new Named(this, checkName(name));
    super.named(name);
    return this;
  }

  /** Holds when both hold. */
  and(other: Constraint): Constraint {
    return and(this, other);
  }

  /** Holds when either holds. */
  or(other: Constraint): Constraint {
    return or(this, other);
  }

  /** Holds when this does not. */
  not(): Constraint {
    this.ownNot ??= new Not(this);
    return this.ownNot;
  }

  /** Holds unless this holds and the other does not. */
  implies(other: Constraint): Constraint {
    return new Implies([this.not(), checkConstraint(other)]);
  }

  /** Holds when both hold or neither does. */
  iff(other: Constraint): Constraint {
    return new Iff([this, checkConstraint(other)]);
  }
}

// The connectives stand beside the class because its methods make them and they extend it.

class Named extends Constraint {
  readonly kind = 'named';
  private readonly inner: Constraint;

  constructor(constraint: Constraint, name: string) {
    const inner = constraint instanceof Named ? constraint.inner : constraint;
    super([inner]);
    this.inner = inner;
    this.name = name;
  }

  evaluate([inner]: readonly boolean[]): boolean {
    return inner;
  }

  override post(space: Space): void {
    space.post(this.inner);
  }

  override negation(): Constraint {
    return this.inner.not();
  }

  override asFact(space: Space): Fact | undefined {
    return this.inner instanceof Not ? undefined : space.knownFact(this.inner);
  }

  override unify(space: Space): boolean {
    return !this.inner.hasPartialOperand && this.inner.unify(space);
  }
}

export class Not extends Constraint {
  readonly kind = 'not';

  constructor(readonly inner: Constraint) {
    super([inner]);
  }

  evaluate([inner]: readonly boolean[]): boolean {
    return !inner;
  }

  override post(space: Space): void {
    const fact = space.knownFact(this.inner);
    if (fact) space.require(fact.not());
    else space.refute(this.inner);
  }

  override not(): Constraint {
    return this.inner;
  }

  override negation(): Constraint {
    return this.inner;
  }

  override asFact(space: Space): Fact | undefined {
    return space.knownFact(this.inner)?.not();
  }
}

abstract class Junction extends Constraint {
  declare readonly operands: readonly Constraint[];

  /** The operands, with those of nested junctions of the same sort in their place. */
  protected flatten(space: Space, sort: typeof And | typeof Or): readonly Constraint[] {
    if (!this.operands.some((operand) => operand instanceof sort)) return this.operands;
    const leaves: Constraint[] = [];
    const found = new Set<Constraint>(this.operands);
    for (const operand of found) {
      if (operand instanceof sort && !space.isReified(operand)) for (const inner of operand.operands) found.add(inner);
      else leaves.push(operand);
    }
    return leaves;
  }
}

class And extends Junction {
  readonly kind = 'and';

  evaluate(operands: readonly boolean[]): boolean {
    return !operands.includes(false);
  }

  override post(space: Space): void {
    for (const operand of this.flatten(space, And)) space.post(operand);
  }

  override negation(): Constraint {
    return new Or(this.operands.map((operand) => operand.not()));
  }

  override asFact(): Fact | undefined {
    return this.operands.length === 0 ? TRUE : undefined;
  }
}

class Or extends Junction {
  readonly kind: string = 'or';

  evaluate(operands: readonly boolean[]): boolean {
    return operands.includes(true);
  }

  override post(space: Space): void {
    const { engine, guard } = space;
    const facts: Fact[] = [];
    const others: Constraint[] = [];
    for (const operand of this.flatten(space, Or)) {
      const fact = space.knownFact(operand);
      if (fact === undefined) others.push(operand);
      else if (engine.holds(fact)) return;
      else if (!engine.excludes(fact)) facts.push(fact);
    }
    const sure = engine.holds(guard);
    if (others.length === 1 && facts.length === 0) {
      space.post(others[0]);
    } else if (sure && others.length === 1 && facts.length === 1) {
      space.post(others[0], facts[0].not());
    } else if (sure && others.length === 2 && facts.length === 0) {
      const first = space.newFact();
      space.post(others[0], first);
      space.post(others[1], first.not());
    } else {
      for (const other of others) facts.push(space.guardFor(other));
      space.clause(facts);
    }
  }

  override negation(): Constraint {
    return new And(this.operands.map((operand) => operand.not()));
  }

  override asFact(): Fact | undefined {
    return this.operands.length === 0 ? FALSE : undefined;
  }
}

class Implies extends Or {
  override readonly kind = 'implies';

  override format([, conclusion]: readonly string[]): string {
    const premise = this.operands[0].not();
    return `${premise.depth > 4 ? '…' : premise} → ${conclusion}`;
  }
}

class Iff extends Constraint {
  readonly kind = 'iff';
  declare readonly operands: readonly [Constraint, Constraint];

  evaluate([left, right]: readonly boolean[]): boolean {
    return left === right;
  }

  override post(space: Space): void {
    const [left, right] = this.operands;
    const rightFact = space.knownFact(right);
    const first = rightFact ?? space.fact(left);
    const other = rightFact ? left : right;
    if (space.engine.holds(space.guard) && !space.knownFact(other)) {
      space.reify(other, first);
    } else {
      const second = space.fact(other);
      space.clause([first.not(), second]);
      space.clause([first, second.not()]);
    }
  }

  override negation(): Constraint {
    return new Iff([this.operands[0], this.operands[1].not()]);
  }

  override format([left, right]: readonly string[]): string {
    return `${left} ↔ ${right}`;
  }
}

/** Returns `value` if it is a constraint, and otherwise throws an error that says how to write one. */
export function checkConstraint(value: unknown): Constraint {
  if (value instanceof Constraint) return value;
  const remedy =
    typeof value === 'boolean'
      ? "JavaScript's ===, !==, ! and && do not build constraints: write x.eq(y), x.ne(y), not(c) and and(c, d)."
      : 'Build one with a method such as x.eq(y), or a function such as and(c, d).';
  throw unexpected(value, 'a constraint', remedy);
}

/** Constraints, given one by one or in lists. */
export type Constraints = readonly (Constraint | Iterable<Constraint>)[];

export function listConstraints(items: Constraints): Constraint[] {
  const constraints: Constraint[] = [];
  for (const item of items) {
    if (item instanceof Constraint || typeof item !== 'object' || item === null || !(Symbol.iterator in item)) {
      constraints.push(checkConstraint(item));
    } else {
      for (const inner of checkList(item, 'The constraints')) constraints.push(checkConstraint(inner));
    }
  }
  return constraints;
}

/** Holds when all the constraints hold; so always, if there are none. */
export function and(...constraints: Constraints): Constraint {
  const operands = listConstraints(constraints);
  return operands.length === 1 ? operands[0] : new And(operands);
}

/** Holds when at least one of the constraints holds; so never, if there are none. */
export function or(...constraints: Constraints): Constraint {
  const operands = listConstraints(constraints);
  return operands.length === 1 ? operands[0] : new Or(operands);
}

/** Holds when the constraint does not. */
export function not(constraint: Constraint): Constraint {
  return checkConstraint(constraint).not();
}
