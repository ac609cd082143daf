import { Constraint } from './constraint.js';
import { type Term, walk } from './term.js';

/**
 * The value of a term, given a way to read variables; `undefined` if it has none, as after a division by zero.
 * A constraint with such an operand is false. Pass the same `known` to share work between calls.
 */
export function evaluate<Value>(
  term: Term<Value>,
  read: (variable: Term) => unknown,
  known: Map<Term, unknown> = new Map(),
): Value | undefined {
  if (term.variableIndex >= 0) return read(term) as Value;
  const lookUp = (operand: Term): unknown => (operand.variableIndex >= 0 ? read(operand) : known.get(operand));
  if (!known.has(term)) {
    walk(
      term,
      (operand) => operand.variableIndex >= 0 || known.has(operand),
      (next) => {
        const values = next.operands.map(lookUp);
        const lacking =
          !next.isLenient && next.operands.some((operand, at) => operand.partial && values[at] === undefined);
        known.set(next, lacking ? (next instanceof Constraint ? false : undefined) : next.evaluate(values));
      },
    );
  }
  return known.get(term) as Value | undefined;
}
