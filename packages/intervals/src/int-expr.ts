import { Constraint, checkInteger, PecosError, type Space, Term, unexpected, type View } from '@pecos/core';
import { Comparison } from './comparison.js';
import { compileSum } from './linear.js';
import { Membership } from './membership.js';
import { ABS, DIV, MOD, type Operator, POW, TIMES } from './operators.js';
import { type IntValues, toRanges } from './ranges.js';

/** Whatever can stand for an integer: an expression, a number, or a constraint, which counts as 1 when it holds. */
export type IntLike = IntExpr | number | Constraint;

/** An integer variable, or an expression over such. Its bounds are known, so that inexact arithmetic is refused. */
export abstract class IntExpr extends Term<number> {
  /** No value of the expression is less than this. */
  readonly min: number;
  /** No value of the expression is greater than this. */
  readonly max: number;

  constructor(min: number, max: number, operands?: readonly Term[], condition?: Constraint) {
    super(operands, condition);
    if (!(min >= -Number.MAX_SAFE_INTEGER && max <= Number.MAX_SAFE_INTEGER)) {
      throw overflow(Math.max(0 - min, max), '2^53');
    }
    this.min = min + 0;
    this.max = max + 0;
  }

  /** @internal The most that a partial sum can reach while the expression is added up. */
  get magnitude(): number {
    return Math.max(1, 0 - this.min, this.max);
  }

  /** @internal How many terms there are once the expression is multiplied out, repeats included. */
  get termCount(): number {
    return 1;
  }

  /** @internal Posts the expression with `result` as its value, if that saves a variable. */
  compileInto(_space: Space, _result: View): boolean {
    return false;
  }

  /** @internal Lets an existing view carry a variable, if it can. */
  adopt(_space: Space, _view: View): boolean {
    return false;
  }

  decode(numbers: readonly number[]): number {
    return numbers[0];
  }

  override named(name: string): this {
    super.named(name);
    return this;
  }

  /** `this + other` */
  plus(other: IntLike): IntExpr {
    return new Sum([this, asInt(other)], [1, 1]);
  }

  /** `this - other` */
  minus(other: IntLike): IntExpr {
    return new Sum([this, asInt(other)], [1, -1]);
  }

  /** `this × other` */
  times(other: IntLike): IntExpr {
    const factor = typeof other === 'number' ? new Constant(checkInteger(other, 'A factor')) : asInt(other);
    if (factor instanceof Constant) return new Sum([this], [factor.min]);
    return this instanceof Constant ? factor.times(this) : new Operation(TIMES, this, factor);
  }

  /** `this ÷ other`, rounded towards zero. A constraint on it is false when `other` is zero. */
  div(other: IntLike): IntExpr {
    return new Operation(DIV, this, asInt(other));
  }

  /** The remainder of `div`, which has the sign of `this`. A constraint on it is false when `other` is zero. */
  mod(other: IntLike): IntExpr {
    return new Operation(MOD, this, asInt(other));
  }

  /** `this` to a power. `0^0` is 1. A negative exponent gives `1 div this^-exponent`, which has no value for zero. */
  pow(exponent: IntLike): IntExpr {
    return new Operation(POW, this, asInt(exponent));
  }

  /** `|this|` */
  abs(): IntExpr {
    return new Operation(ABS, this);
  }

  /** `-this` */
  neg(): IntExpr {
    return new Sum([this], [-1]);
  }

  /** `this = other` */
  eq(other: IntLike): Constraint {
    return new Comparison(this, '=', asInt(other));
  }

  /** `this ≠ other` */
  ne(other: IntLike): Constraint {
    return new Comparison(this, '≠', asInt(other));
  }

  /** `this ≤ other` */
  le(other: IntLike): Constraint {
    return new Comparison(this, '≤', asInt(other));
  }

  /** `this < other` */
  lt(other: IntLike): Constraint {
    return new Comparison(this, '<', asInt(other));
  }

  /** `this ≥ other` */
  ge(other: IntLike): Constraint {
    return new Comparison(this, '≥', asInt(other));
  }

  /** `this > other` */
  gt(other: IntLike): Constraint {
    return new Comparison(this, '>', asInt(other));
  }

  /** `this ∈ values` */
  in(values: IntValues): Constraint {
    return new Membership(this, toRanges(values));
  }
}

// The expressions that the methods above make stand beside them, because they extend the class.

/** The base of an integer expression that a demon computes from its operands, such as a maximum or a count. */
export abstract class IntFunction extends IntExpr {
  /** The value for these values of the operands, or `undefined` exactly where the condition is false. */
  abstract override evaluate(operands: readonly unknown[]): number | undefined;

  /**
   * Posts, as `Constraint.post` would, that `result` equals the function. The condition, if there is one, is
   * required under the same guard. `result` may have any domain, and may share a pair with an operand.
   */
  abstract link(space: Space, result: View): void;

  /** @internal The view for the result, when no other can carry it. */
  newResult(space: Space): View {
    return space.newView(this.min, this.max);
  }

  compile(space: Space): readonly View[] {
    const result = this.newResult(space);
    if (this.condition) {
      const valued = space.fact(this.condition);
      space.require(result.atMost(this.min), valued.not());
      if (!space.engine.excludes(valued)) space.under(valued, () => this.link(space, result));
    } else {
      this.link(space, result);
    }
    return [result];
  }

  /** @internal */
  override compileInto(space: Space, result: View): boolean {
    if (space.compiled(this)) return false;
    for (const operand of this.operands) space.views(operand);
    space.define(this, [result]);
    space.require(result.atLeast(this.min));
    space.require(result.atMost(this.max));
    this.link(space, result);
    return true;
  }
}

/** An arithmetic operator applied to one or two operands. */
class Operation extends IntFunction {
  readonly kind: string;

  constructor(
    private readonly operator: Operator,
    x: IntExpr,
    y?: IntExpr,
  ) {
    const extremes = operator.extremes(x, y ?? x);
    super(Math.min(...extremes), Math.max(...extremes), y ? [x, y] : [x], operator.condition?.(x, y ?? x));
    this.kind = operator.kind;
  }

  evaluate([x, y]: readonly number[]): number | undefined {
    return this.operator.evaluate(x, y);
  }

  link(space: Space, result: View): void {
    const [x, y] = this.operands.map((operand) => space.view(operand));
    this.operator.post(space, result, x, y);
  }

  override format(texts: readonly string[]): string {
    const { symbol } = this.operator;
    return symbol ? texts.map((text) => (/[- ·^]/.test(text) ? `(${text})` : text)).join(symbol) : super.format(texts);
  }
}

export class Constant extends IntExpr {
  readonly kind = 'constant';

  constructor(value: number) {
    super(value, value);
  }

  /** @internal */
  override get termCount(): number {
    return 0;
  }

  compile(space: Space): readonly View[] {
    return [space.constant(this.min)];
  }

  override evaluate(): number {
    return this.min;
  }

  override format(): string {
    return `${this.min}`;
  }
}

/** A constraint as the integer 1 or 0. */
class Indicator extends IntExpr {
  readonly kind = 'indicator';

  constructor(constraint: Constraint) {
    super(0, 1, [constraint]);
  }

  compile(space: Space): readonly View[] {
    return space.views(this.operands[0]);
  }

  override evaluate([holds]: readonly boolean[]): number {
    return holds ? 1 : 0;
  }

  override format([constraint]: readonly string[]): string {
    return this.operands[0].variableIndex >= 0 ? constraint : `[${constraint}]`;
  }
}

/** Half the exact range, so that both sides of a comparison can be added up together. */
const SUM_LIMIT = 2 ** 52 - 1;

/** A weighted sum of expressions. Nested sums are multiplied out when compiled, so a chain takes linear time. */
export class Sum extends IntExpr {
  readonly kind = 'sum';
  declare readonly operands: readonly IntExpr[];
  private readonly reach: number;
  private readonly count: number;
  /** Whether this is `±x + k`, which needs no arithmetic during search and so may use the whole exact range. */
  readonly isShift: boolean;

  constructor(
    operands: readonly IntExpr[],
    readonly weights: readonly number[],
  ) {
    let min = 0;
    let max = 0;
    let reach = 0;
    let count = 0;
    let isShift = true;
    for (let at = 0; at < operands.length; at++) {
      const operand = operands[at];
      const weight = weights[at];
      min += weight * (weight > 0 ? operand.min : operand.max);
      max += weight * (weight > 0 ? operand.max : operand.min);
      reach += Math.abs(weight) * operand.magnitude;
      count += operand.termCount;
      if (Math.abs(weight) !== 1 || (operand instanceof Sum && !operand.isShift)) isShift = false;
    }
    if (count > 1) isShift = false;
    if (reach > (isShift ? Number.MAX_SAFE_INTEGER : SUM_LIMIT)) throw overflow(reach, isShift ? '2^53' : '2^52');
    super(min, max, operands);
    this.reach = reach;
    this.count = count;
    this.isShift = isShift;
  }

  /** @internal */
  override get magnitude(): number {
    return Math.max(1, this.reach);
  }

  /** @internal */
  override get termCount(): number {
    return this.count;
  }

  override get isTransparent(): boolean {
    return true;
  }

  compile(space: Space): readonly View[] {
    return [compileSum(space, this)];
  }

  override evaluate(values: readonly number[]): number {
    return values.reduce((total, value, at) => total + this.weights[at] * value, 0);
  }

  override format(texts: readonly string[]): string {
    const parts = texts.map((text, at) => {
      const weight = text === '…' ? 1 : this.weights[at];
      const inner = this.operands[at];
      const grouped = weight !== 1 && inner instanceof Sum && inner.name === undefined ? `(${text})` : text;
      const sign = weight < 0 ? (at > 0 ? ' - ' : '-') : at > 0 ? ' + ' : '';
      return `${sign}${Math.abs(weight) === 1 ? '' : `${Math.abs(weight)}·`}${grouped}`;
    });
    return parts.join('') || '0';
  }
}

function overflow(reach: number, limit: string): PecosError {
  return new PecosError(
    'overflow',
    `This arithmetic could reach ${reach.toExponential(2)}, and is exact only below ${limit}. Give the variables tighter bounds, or use a larger unit.`,
  );
}

/** The integer expression that a number, a constraint or an expression stands for. */
export function asInt(value: IntLike): IntExpr {
  if (value instanceof IntExpr) return value;
  if (typeof value === 'number') return new Constant(checkInteger(value, 'A constant'));
  if (value instanceof Constraint) return new Indicator(value);
  const remedy =
    (value as Term | undefined)?.kind === 'oneOf'
      ? 'A choice is no integer. Use choice.map((value) => …) or choice.index.'
      : 'Pass an integer variable or expression, a whole number, or a constraint.';
  throw unexpected(value, 'an integer', remedy);
}
