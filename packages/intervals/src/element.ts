import { and, type Constraint, checkConstraint, checkList, type Space, type View } from '@pecos/core';
import { Bits } from './domain-bits.js';
import { postConstantElement } from './element-constants.js';
import { NarrowElement } from './element-narrow.js';
import { ViewElement } from './element-views.js';
import { postEqual } from './equal.js';
import { asInt, Constant, type IntExpr, IntFunction, type IntLike } from './int-expr.js';
import { toRanges } from './ranges.js';

/** `entries[index]`. The operands are the index and then the entries, unless those are all constants. */
class Element extends IntFunction {
  readonly kind = 'element';
  private readonly constants: readonly number[] | undefined;

  constructor(entries: readonly IntExpr[], index: IntExpr) {
    const reachable = entries.slice(Math.max(0, index.min), Math.max(0, index.max + 1));
    const isConstant = entries.every((entry) => entry instanceof Constant);
    const isInRange = index.min >= 0 && index.max < entries.length;
    super(
      reachable.reduce((least, entry) => Math.min(least, entry.min), reachable[0]?.min ?? 0),
      reachable.reduce((most, entry) => Math.max(most, entry.max), reachable[0]?.max ?? 0),
      isConstant ? [index] : [index, ...entries],
      isInRange ? undefined : index.in(entries.length > 0 ? [[0, entries.length - 1]] : []),
    );
    this.constants = isConstant ? entries.map((entry) => entry.min) : undefined;
  }

  evaluate(values: readonly number[]): number | undefined {
    const [index] = values;
    return index < 0 ? undefined : this.constants ? this.constants[index] : values[index + 1];
  }

  link(space: Space, result: View): void {
    const [index, ...entries] = this.operands.map((operand) => space.view(operand));
    const length = this.constants?.length ?? entries.length;
    space.require(index.atLeast(0));
    space.require(index.atMost(length - 1));
    if (index.next(-1) >= length) return;
    if (this.constants) postConstantElement(space, result, this.constants, index);
    else postElement(space, result, entries, index);
  }

  /** @internal */
  override newResult(space: Space): View {
    const values = this.constants?.filter((value) => value >= this.min && value <= this.max);
    return space.newView(this.min, this.max, values && toRanges(values));
  }

  override format([index, ...entries]: readonly string[]): string {
    const texts = this.constants?.slice(0, 9).map((value, at) => (at < 8 ? value : '…')) ?? entries;
    return `[${texts.join(', ')}][${index}]`;
  }
}

/** A choice between two integers. Only the chosen one needs a value, so the condition can guard a division. */
class IfThenElse extends IntFunction {
  readonly kind = 'ifThenElse';

  constructor(condition: Constraint, whenTrue: IntExpr, whenFalse: IntExpr) {
    // An expression equals itself exactly when it has a value.
    const needs = [whenTrue, whenFalse].flatMap((branch, at) =>
      branch.partial ? [(at === 0 ? condition : condition.not()).implies(branch.eq(branch))] : [],
    );
    super(
      Math.min(whenTrue.min, whenFalse.min),
      Math.max(whenTrue.max, whenFalse.max),
      [condition, whenTrue, whenFalse],
      needs.length > 0 ? and(needs) : undefined,
    );
  }

  override get isLenient(): boolean {
    return true;
  }

  evaluate([holds, whenTrue, whenFalse]: readonly (number | undefined)[]): number | undefined {
    return holds ? whenTrue : whenFalse;
  }

  link(space: Space, result: View): void {
    const [index, whenTrue, whenFalse] = this.operands.map((operand) => space.view(operand));
    postElement(space, result, [whenFalse, whenTrue], index);
  }
}

function postElement(space: Space, result: View, entries: readonly View[], index: View): void {
  if (index.isFixed()) {
    postEqual(space, result, entries[index.min()]);
  } else if (entries.every((entry) => entry.isFixed())) {
    const constants = entries.map((entry) => entry.min());
    postConstantElement(space, result, constants, index);
  } else {
    const isNarrow = result.max() - result.min() < Bits.Width;
    space.add(isNarrow ? new NarrowElement(space, result, entries, index) : new ViewElement(result, entries, index));
  }
}

/** `array[index]`, counting from zero. A constraint on it is false when the index is out of range. */
export function element(array: Iterable<IntLike>, index: IntLike): IntExpr {
  return new Element(checkList(array, 'The array').map(asInt), asInt(index));
}

/** `whenTrue` if the condition holds, and `whenFalse` if it does not. Only the chosen one needs a value. */
export function ifThenElse(condition: Constraint, whenTrue: IntLike, whenFalse: IntLike): IntExpr {
  return new IfThenElse(checkConstraint(condition), asInt(whenTrue), asInt(whenFalse));
}
