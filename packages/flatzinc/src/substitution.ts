// Chooses the variables that the model can do without, because the term of a constraint may stand in their place.
import { Annotation, type Call, isList, type Program, type Value, Variable } from './program.js';

/** With one variable among their arguments, these are a fact that exists already, so repeating them costs nothing. */
const FACTS = ['int_eq', 'int_ne', 'int_le', 'int_lt', 'int_lin_eq', 'int_lin_ne', 'int_lin_le', 'bool_not'];

/** These stay true when a Boolean of their first argument rises. */
const RISING = ['bool_clause', 'array_bool_or', 'array_bool_and'];

function countUses(value: Value | undefined, amount: number): void {
  if (value instanceof Variable) {
    value.uses += amount;
  } else if (isList(value)) {
    for (let at = 0; at < value.length; at++) if (typeof value[at] === 'object') countUses(value[at], amount);
  } else if (value instanceof Annotation) {
    countUses(value.args, amount);
  }
}

function countRisingUses({ predicate: { base, form }, args }: Call): void {
  if (form === 'reif' && args[args.length - 1] !== true) return;
  const [first, second] = args;
  if (!isList(first)) return;
  if (base === 'int_lin_le' && isList(second)) {
    for (let at = 0; at < second.length; at++) {
      const item = second[at];
      const weight = first[at];
      if (typeof weight === 'number' && weight < 0 && item instanceof Variable) item.risingUses++;
    }
  } else if (RISING.includes(base) && (base === 'bool_clause' || args.length === 2)) {
    for (const item of first) if (item instanceof Variable) item.risingUses++;
  }
}

/** The variable other than `result`, if the call has exactly one. */
function soleVariable(args: readonly Value[]): Variable | undefined {
  let found: Variable | undefined;
  for (let at = 0; at < args.length - 1; at++) {
    const arg = args[at];
    if (isList(arg) && arg.length > 1) return undefined;
    const item = isList(arg) ? arg[0] : arg;
    if (!(item instanceof Variable)) continue;
    if (found) return undefined;
    found = item;
  }
  return found;
}

function isFact({ predicate: { base }, args }: Call): boolean {
  if (base === 'set_in') return typeof args[0] === 'number';
  return FACTS.includes(base) && soleVariable(args) !== undefined;
}

/**
 * Sets `definition` on each variable that is to be replaced:
 * - the integer of `bool2int`, by its Boolean;
 * - the Boolean of a reified constraint, by that constraint, if it is a fact or is used once. A second use would post
 *   it twice, and a single one in a clause lets the core enforce only the direction that matters;
 * - likewise the Boolean of a half-reified one, but only if every other use gains from its being true and none shows
 *   it. Then any solution remains one when the Boolean is raised to the truth of the constraint.
 */
export function chooseDefinitions({ calls, outputs, solve }: Program): void {
  for (const call of calls) {
    countUses(call.args, 1);
    countRisingUses(call);
  }
  for (const { value } of outputs) countUses(value, 2);
  countUses(solve.objective, 2);
  countUses(solve.annotations, 2);

  for (const call of calls) {
    if (call.predicate.name !== 'bool2int' || call.args.length !== 2) continue;
    const [bool, int] = call.args;
    if (!(int instanceof Variable) || int.type !== 'int' || int.definition) continue;
    if (int.domain && int.domain.within(0, 1).size < 2) continue;
    int.definition = call;
    if (!(bool instanceof Variable)) continue;
    if (int.risingUses === int.uses - 1) bool.risingUses += 2;
    // A sum needs a variable for the Boolean anyway.
    bool.uses++;
  }
  for (const call of calls) {
    const { form } = call.predicate;
    const result = call.args[call.args.length - 1];
    if (form === 'plain' || !(result instanceof Variable) || result.type !== 'bool' || result.definition) continue;
    if (form === 'imp' && result.risingUses !== result.uses - 1) continue;
    if (result.uses <= 2 || isFact(call)) result.definition = call;
  }
}
