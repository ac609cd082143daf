import { type Constraint, checkInteger, checkList, Term } from '@pecos/core';
import { asInt, type IntExpr, type IntLike } from '@pecos/intervals';

export interface Choice<T> extends Term<T> {
  readonly index: IntExpr;
  readonly values: readonly T[];
  eq(value: T | Choice<T>): import('@pecos/core').Constraint;
}

/** What can be counted: an integer expression, or a choice made with `model.oneOf`. */
export type Countable<T = number> = IntLike | Choice<T>;

export function isChoice(value: unknown): value is Choice<unknown> {
  return value instanceof Term && 'index' in value && 'values' in value;
}

export function listVariables<X>(variables: Iterable<X>): X[] {
  return checkList(variables, 'The variables to count');
}

/** Integer expressions, one for each variable, that equal `target` exactly where the variable equals `value`. */
export function asIntegers(variables: readonly unknown[], value: unknown): { integers: IntExpr[]; target: IntExpr } {
  if (!variables.some(isChoice)) {
    // With no variables, nothing says what sort of value to expect.
    const target = asInt(variables.length > 0 || value instanceof Term ? (value as IntLike) : 0);
    return { integers: (variables as IntLike[]).map(asInt), target };
  }
  const positions = variables.map((variable) => (isChoice(variable) ? variable.values.indexOf(value) : -1));
  if (positions[0] >= 0 && positions.every((position) => position === positions[0])) {
    return { integers: (variables as Choice<unknown>[]).map((choice) => choice.index), target: asInt(positions[0]) };
  }
  const integers = variables.map((variable) => {
    if (!isChoice(variable)) return asInt(asInt(variable as IntLike).eq(value as IntLike));
    return asInt(isChoice(value) || variable.values.includes(value) ? variable.eq(value) : 0);
  });
  return { integers, target: asInt(1) };
}

/** The integer that carries a variable: itself, or the index of a choice. */
export function codeOf(variable: unknown): IntExpr {
  return isChoice(variable) ? variable.index : asInt(variable as IntLike);
}

/** The constraint that a variable takes one of the values. */
export function takesOneOf(variable: unknown, values: ReadonlySet<unknown>): Constraint {
  if (isChoice(variable))
    return variable.index.in(variable.values.flatMap((value, at) => (values.has(value) ? [at] : [])));
  return codeOf(variable).in(Array.from(values, (value) => checkInteger(value, 'Each value')));
}
