import { type Constraint, checkInteger, checkList, Term, unexpected } from '@pecos/core';
import { asInt, Choice, type IntExpr, type IntLike } from '@pecos/intervals';

/** What can be counted: an integer expression, or a choice made with `model.oneOf`. */
export type Countable<T = number> = IntLike | Choice<T>;

export function isChoice(value: unknown): value is Choice<unknown> {
  return value instanceof Choice;
}

export function listVariables<X>(variables: Iterable<X>): X[] {
  return checkList(variables, 'The variables');
}

/** The integer that carries a variable: itself, or the index of a choice. */
export function codeOf(variable: unknown): IntExpr {
  return isChoice(variable) ? variable.index : asInt(variable as IntLike);
}

function positionIn(choice: Choice<unknown>, value: unknown): number {
  return choice.encode(value)?.[0] ?? -1;
}

/** A value that none of a list of choices has is a mistake, which the first of them reports. */
export function checkOffered(variables: readonly unknown[], value: unknown): void {
  const lacks = (variable: unknown): boolean => isChoice(variable) && positionIn(variable, value) < 0;
  if (variables.length > 0 && variables.every(lacks)) (variables[0] as Choice<unknown>).eq(value);
}

/** A value that is sought among choices, in the words that they use for it. Nothing if there is no choice. */
export function describeOffered(variables: readonly unknown[], value: unknown): string | undefined {
  const choices = variables.filter(isChoice);
  const owner = choices.find((choice) => positionIn(choice, value) >= 0);
  if (owner) return `${owner.eq(value)}`.slice(`${owner} = `.length);
  return choices.length > 0 ? String(value) : undefined;
}

function asTarget(value: unknown): IntExpr {
  if (typeof value === 'boolean') throw unexpected(value, 'an integer', 'Write 1 for true and 0 for false.');
  if (Array.isArray(value)) throw unexpected(value, 'one value', 'Count several with among(variables, values).');
  return asInt(value as IntLike);
}

/** Integer expressions, one for each variable, that equal `target` exactly where the variable equals `value`. */
export function asIntegers(variables: readonly unknown[], value: unknown): { integers: IntExpr[]; target: IntExpr } {
  // With no variables, nothing says what sort of value to expect.
  if (variables.length === 0 && typeof value !== 'number' && (isChoice(value) || !(value instanceof Term))) {
    return { integers: [], target: asInt(0) };
  }
  if (!variables.some(isChoice)) return { integers: variables.map(codeOf), target: asTarget(value) };
  checkOffered(variables, value);
  const positions = variables.map((variable) => (isChoice(variable) ? positionIn(variable, value) : -1));
  if (positions[0] >= 0 && positions.every((position) => position === positions[0])) {
    return { integers: variables.map(codeOf), target: asInt(positions[0]) };
  }
  // Another choice stands for its value, unless it is itself among the values on offer.
  const isUnknown = value instanceof Term && positions.every((position) => position < 0);
  const integers = variables.map((variable, at) => {
    if (!isChoice(variable)) return asInt(codeOf(variable).eq(value as IntLike));
    return asInt(positions[at] >= 0 || isUnknown ? variable.eq(value) : 0);
  });
  return { integers, target: asInt(1) };
}

/** The constraint that a variable takes one of the values. */
export function takesOneOf(variable: unknown, values: ReadonlySet<unknown>): Constraint {
  if (!isChoice(variable)) return codeOf(variable).in(Array.from(values, (value) => checkInteger(value, 'Each value')));
  return variable.index.in(variable.values.flatMap((value, at) => (values.has(value) ? [at] : [])));
}
