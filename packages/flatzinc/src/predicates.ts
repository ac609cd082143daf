import type { Builtin, Builtins } from './arguments.js';
import { booleanBuiltins, RESULT_AT } from './builtins/booleans.js';
import { countingBuiltins } from './builtins/counting.js';
import { globalBuiltins } from './builtins/globals.js';
import { integerBuiltins } from './builtins/integers.js';
import { schedulingBuiltins } from './builtins/scheduling.js';
import { setBuiltins } from './builtins/sets.js';
import { type Predicate, refuseFloats } from './program.js';
import { quote, type Source } from './source.js';

/** Every builtin. Each gets its `_reif` and `_imp` forms from here. */
const TABLES: readonly Builtins[] = [
  integerBuiltins,
  booleanBuiltins,
  setBuiltins,
  countingBuiltins,
  globalBuiltins,
  schedulingBuiltins,
];

function findBuiltin(name: string): Builtin | undefined {
  return TABLES.find((table) => Object.hasOwn(table, name))?.[name];
}

/** What a constraint's name means. */
export function findPredicate(name: string, source: Source, place: number): Predicate {
  const form = findBuiltin(name) ? 'plain' : name.endsWith('_reif') ? 'reif' : name.endsWith('_imp') ? 'imp' : 'plain';
  const base = form === 'plain' ? name : name.slice(0, -1 - form.length);
  const build = findBuiltin(base);
  if (!build) {
    if (name.includes('float')) throw refuseFloats(source, place);
    throw source.error(
      place,
      `Pecos has no constraint ${quote(name)}. Compile the model for Pecos, with "minizinc --solver pecos".`,
      'unsupported',
    );
  }
  const overload =
    form === 'plain' && Object.hasOwn(RESULT_AT, name)
      ? { count: RESULT_AT[name] + 1, predicate: { name, base, form: 'reif' as const, build, overload: undefined } }
      : undefined;
  return { name, base, form, build, overload };
}
