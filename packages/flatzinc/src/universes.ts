// Gives a universe to each set that is declared without one, as MiniZinc leaves the result of `symdiff`.
import { IntSet, isList, type Program, type Value, Variable } from './program.js';

/** For each operation: the place of its result, then those of the operands whose elements include the result's. */
const OPERATIONS: ReadonlyMap<string, readonly number[]> = new Map([
  ['set_union', [2, 0, 1]],
  ['set_symdiff', [2, 0, 1]],
  ['set_intersect', [2, 0, 1]],
  ['set_diff', [2, 0]],
  ['array_set_element', [2, 1]],
  ['array_var_set_element', [2, 1]],
  ['array_var_set_element_nonshifted', [2, 1]],
  ['fzn_array_set_union', [1, 0]],
]);

const isOpen = (value: Value): value is Variable => value instanceof Variable && value.type === 'set' && !value.domain;

function runsOf(value: Value): [number, number][] {
  const universe = value instanceof Variable ? value.domain : value;
  return universe instanceof IntSet ? universe.runs.map(([min, max]) => [min, max]) : [];
}

/** One pass is enough, since MiniZinc writes an operation after those that make its operands. */
export function boundSets({ variables, calls }: Program): void {
  if (!variables.some(isOpen)) return;
  for (const { predicate, args } of calls) {
    const [result, ...lists] = OPERATIONS.get(predicate.name)?.map((at) => args[at]) ?? [];
    const operands = lists.flatMap((list) => (isList(list) ? list : [list]));
    if (isOpen(result) && !operands.some(isOpen)) result.domain = IntSet.of(operands.flatMap(runsOf));
  }
}
