import { type Constraint, checkList, PecosError, unexpected } from '@pecos/core';
import { type IntExpr, type IntLike, sum } from '@pecos/intervals';
import { among } from './among.js';
import { Composite } from './composite.js';
import { count } from './count.js';
import { type Countable, listVariables, takesOneOf } from './operands.js';

// One count per value, all kept by one demon, and the implied sum of the counts. Each count is domain consistent;
// their conjunction is not, since no flow is computed.

/** How often a value occurs: exactly so often, or within an inclusive range. */
export type Occurrence = IntLike | readonly [min: IntLike, max: IntLike];

/** The options of {@link globalCardinality}. */
export interface GlobalCardinalityOptions {
  /** Whether the variables may take only the listed values. The default is false. */
  closed?: boolean;
}

/** Each of the values occurs among the variables as often as the entry of `counts` at its position says. */
export function globalCardinality<T = number>(
  variables: Iterable<Countable<T>>,
  values: Iterable<NoInfer<T>>,
  counts: Iterable<Occurrence>,
  options: GlobalCardinalityOptions = {},
): Constraint {
  const listed = listVariables(variables);
  const covered = checkList(values, 'The values');
  const wanted = checkList(counts, 'The counts');
  if (covered.length !== wanted.length) {
    throw new PecosError(
      'argument',
      `globalCardinality has ${covered.length} values but ${wanted.length} counts. Give one count for each value.`,
    );
  }
  const closed = typeof options === 'object' && options !== null ? (options.closed ?? false) : undefined;
  if (typeof closed !== 'boolean') throw unexpected(options, 'options', 'Write { closed: true }, or leave them out.');

  const counted = new Map<T, IntExpr>();
  const parts = covered.flatMap((value, at) => {
    const times = counted.get(value) ?? count(listed, value);
    counted.set(value, times);
    const bounds = wanted[at];
    if (!Array.isArray(bounds)) return [times.eq(bounds as IntLike)];
    if (bounds.length !== 2) throw unexpected(bounds, 'a count or a range', 'Write a range as [min, max].');
    return [times.ge(bounds[0]), times.le(bounds[1])];
  });
  const distinct = new Set(covered);
  if (closed) for (const variable of listed) parts.push(takesOneOf(variable, distinct));
  const total = sum(counted.values()).eq(closed ? listed.length : among(listed, distinct));
  return new Composite('globalCardinality', parts, (space) => {
    if (counted.size > 0) space.post(total);
  });
}
