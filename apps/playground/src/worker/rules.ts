// Ties rules to their place in the program's files, and records how they propagate.
import { type Constraint, type Definition, defineConstraint, type Model, RuleError, type Term } from 'pecos';
import { traceRules } from 'pecos/tools';
import type { Step, Trace } from '../pictures.js';
import type { Files, Place } from '../report.js';
import { PlacedError, placeOf } from './modules.js';

const MOST_STEPS = 1000;

type Position = { readonly line: number; readonly column: number };

const defined: { signature: string; definition: Definition; locate(at: Position): Place | undefined }[] = [];

/** Where a position in a text stands in the file that passed it. A text that was computed has only its call's line. */
function locate(files: Files, call: Place | undefined, text: string, at: Position): Place | undefined {
  if (!call || !Object.hasOwn(files, call.file)) return call;
  const source = files[call.file];
  const callStart = source.split('\n', call.line - 1).join('\n').length;
  const later = source.indexOf(text, callStart);
  const start = later >= 0 ? later : source.lastIndexOf(text);
  if (start < 0) return call;
  const before = source.slice(0, start).split('\n');
  const indent = at.line === 1 ? before[before.length - 1].length : 0;
  return { file: call.file, line: before.length + at.line - 1, column: indent + at.column };
}

/** A `defineConstraint` that remembers its definitions, and reports mistakes at their place in `files`. */
export function placingRules(files: Files): typeof defineConstraint {
  return (signature, types, rules, options) => {
    const call = placeOf(new Error());
    try {
      const definition = defineConstraint(signature, types, rules, options);
      const locateRule = (at: Position): Place | undefined => locate(files, call, rules, at);
      defined.push({ signature, definition: definition as unknown as Definition, locate: locateRule });
      return definition;
    } catch (error) {
      if (!(error instanceof RuleError)) throw error;
      const place = locate(files, call, error.part === 'rules' ? rules : signature, error);
      throw new PlacedError(error.name, place?.column ? error.problem : error.message, place);
    }
  };
}

/** The steps of propagating a model and then each decision. */
export function recordTrace(model: Model, decisions: readonly Constraint[]): Trace {
  const rules = defined.flatMap(({ definition, locate }, at) =>
    definition.rules.map((rule) => ({ rule, definition: at, text: rule.text, place: locate(rule) })),
  );
  let decision: string | undefined;
  let complete = true;
  const steps: Step[] = [];
  const variables: Term[] = [];
  // A trace does not say where a decision begins, but each one only adds steps to the trace without it.
  for (let taken = 0; taken <= decisions.length && complete; taken++) {
    if (taken > 0) decision = `${decisions[taken - 1]}`;
    let known = steps.length;
    for (const { rule, variable, before, after } of traceRules(model, decisions.slice(0, taken))) {
      if (known-- > 0) continue;
      complete = steps.length < MOST_STEPS;
      if (!complete) break;
      if (variable && !variables.includes(variable)) variables.push(variable);
      const ruleAt = rules.findIndex((each) => each.rule === rule);
      steps.push({ decision, rule: ruleAt, variable: variable ? variables.indexOf(variable) : -1, before, after });
    }
  }
  const inOrder = variables.toSorted((a, b) => a.variableIndex - b.variableIndex);
  return {
    kind: 'trace',
    definitions: defined.map(({ signature, definition }) => ({ signature, source: definition.source })),
    rules: rules.map(({ definition, text, place }) => ({ definition, text, place })),
    variables: inOrder.map(String),
    steps: steps.map((step) => ({ ...step, variable: inOrder.indexOf(variables[step.variable]) })),
    complete,
  };
}
