import { Constraint, type Fact, type Space, type View } from '@pecos/core';
import type { IntExpr, Sum } from './int-expr.js';
import { linearFact, postLinear, type Relation } from './linear.js';
import { differenceForm, type LinearForm, negatedForm } from './linear-form.js';

type Operator = '=' | '≠' | '≤' | '<' | '≥' | '>';

const OPPOSITE: Record<Operator, Operator> = { '=': '≠', '≠': '=', '≤': '>', '<': '≥', '≥': '<', '>': '≤' };

/** A comparison of two integer expressions. It is multiplied out and posted as a linear constraint. */
export class Comparison extends Constraint {
  readonly kind = 'comparison';

  constructor(
    private readonly left: IntExpr,
    private readonly operator: Operator,
    private readonly right: IntExpr,
  ) {
    super([left, right]);
  }

  evaluate([left, right]: readonly number[]): boolean {
    const { operator } = this;
    if (left === right) return operator === '=' || operator === '≤' || operator === '≥';
    return (
      operator === '≠' || (left < right ? operator === '<' || operator === '≤' : operator === '>' || operator === '≥')
    );
  }

  override post(space: Space): void {
    const { left, right } = this;
    if (this.operator === '=' && space.engine.holds(space.guard)) {
      if (right.termCount <= 1 && !left.isTransparent && left.compileInto(space, space.view(right))) return;
      if (left.termCount <= 1 && !right.isTransparent && right.compileInto(space, space.view(left))) return;
    }
    postLinear(space, this.form(space), this.relation());
  }

  override negation(): Constraint {
    return new Comparison(this.left, OPPOSITE[this.operator], this.right);
  }

  override asFact(space: Space): Fact | undefined {
    if (this.left.termCount + this.right.termCount > 1) return undefined;
    return linearFact(space, this.form(space), this.relation());
  }

  /** Makes `x = ±y + k` cost nothing, by letting `x` be a view of `y`. */
  override unify(space: Space): boolean {
    return this.operator === '=' && (alias(space, this.left, this.right) || alias(space, this.right, this.left));
  }

  override format([left, right]: readonly string[]): string {
    return `${left} ${this.operator} ${right}`;
  }

  private relation(): Relation {
    return this.operator === '=' || this.operator === '≠' ? this.operator : '≤';
  }

  /** The form that `relation` compares with zero. */
  private form(space: Space): LinearForm {
    const form = differenceForm(space, this.left, this.right);
    if (this.operator === '<') return { cells: form.cells, weights: form.weights, constant: form.constant + 1 };
    if (this.operator === '≥') return negatedForm(form);
    return this.operator === '>' ? negatedForm(form, 1) : form;
  }
}

function alias(space: Space, variable: IntExpr, other: IntExpr): boolean {
  if (variable.variableIndex < 0 || space.compiled(variable) || other.termCount !== 1) return false;
  if (other.isTransparent ? !(other as Sum).isShift : other.variableIndex < 0 && other.kind !== 'indicator')
    return false;
  const view: View = space.view(other);
  return !space.compiled(variable) && variable.adopt(space, view);
}
