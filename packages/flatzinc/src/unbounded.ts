// Gives a range to each integer that is declared without one.
import { type Call, IntSet, isList, type Program, type Value, Variable } from './program.js';

const USUAL = 2 ** 31 - 1;
/** Leaves room to add a few of them. */
const WIDEST = 2 ** 50;
/** Sums are exact below this. */
const SUM_LIMIT = 2 ** 52 - 2;

function isUnbounded(value: Value): value is Variable {
  if (!(value instanceof Variable) || value.type !== 'int') return false;
  return !value.domain || !Number.isFinite(value.domain.min) || !Number.isFinite(value.domain.max);
}

/** The largest size of anything in a value that has a bound. */
function magnitudeOf(value: Value | undefined): number {
  if (typeof value === 'number') return Math.abs(value);
  if (isList(value)) return value.reduce<number>((most, item) => Math.max(most, magnitudeOf(item)), 0);
  if (value instanceof Variable) return value.type === 'bool' ? 1 : magnitudeOf(value.domain);
  return value instanceof IntSet ? magnitudeOf([value.min, value.max].filter(Number.isFinite)) : 0;
}

/** For a linear constraint: the most that its bounded terms add up to, and the total weight of the others. */
function weigh({ predicate, args: [weights, terms, constant] }: Call): [reach: number, open: number] | undefined {
  if (!predicate.base.startsWith('int_lin_') || !isList(weights) || !isList(terms)) return undefined;
  let reach = magnitudeOf(constant);
  let open = 0;
  terms.forEach((term, at) => {
    if (isUnbounded(term)) open += magnitudeOf(weights[at]);
    else reach += magnitudeOf(weights[at]) * Math.max(1, magnitudeOf(term));
  });
  return [reach, open];
}

function reachOf(call: Call): number {
  const [first, second] = call.args.map(magnitudeOf);
  const { base } = call.predicate;
  const result = base === 'int_times' ? first * second : base.startsWith('int_pow') ? first ** second : 0;
  return Math.max(result || 0, weigh(call)?.[0] ?? magnitudeOf(call.args));
}

/**
 * Bounds the unbounded integers by ±(2^31 - 1), or by twice the most that the bounded part of any constraint reaches
 * if that is more. One that has a large weight in a sum gets less, so that the sum stays exact. Returns their limits.
 */
export function boundIntegers({ variables, calls }: Program): Map<Variable, number> {
  const limits = new Map<Variable, number>();
  const unbounded = variables.filter(isUnbounded);
  if (unbounded.length === 0) return limits;
  const start = Math.max(USUAL, 2 * magnitudeOf(unbounded));
  const widest = calls.reduce((most, call) => Math.max(most, 2 * reachOf(call)), start);
  for (const variable of unbounded) limits.set(variable, Math.min(widest, WIDEST));
  for (const call of calls) {
    const [reach, open] = weigh(call) ?? [0, 0];
    if (open === 0 || reach + open > SUM_LIMIT) continue;
    const room = Math.floor((SUM_LIMIT - reach) / open);
    for (const term of call.args[1] as Value[]) {
      if (isUnbounded(term)) limits.set(term, Math.min(limits.get(term) as number, room));
    }
  }
  for (const [variable, limit] of limits) {
    variable.domain = variable.domain?.within(0 - limit, limit) ?? IntSet.range(0 - limit, limit);
  }
  return limits;
}
