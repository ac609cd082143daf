import {
  type Constraint,
  checkConstraint,
  checkList,
  type Engine,
  type Model,
  type Propagation,
  type Reason,
  Space,
  type Term,
  unexpected,
} from '@pecos/core';
import { domainText } from './domain-text.js';
import type { Rule } from './program.js';
import { RuleDemon } from './rule-demon.js';

/** One narrowing of a variable, or the failure that ends a trace. */
export interface TraceStep {
  /** The rule that made it; none if another kind of constraint did. */
  readonly rule: Rule | undefined;
  /** The variable that was narrowed; none for a failure. */
  readonly variable: Term | undefined;
  /** Its domain before, such as `1..3, 5`, or `{1} .. {1, 2}` for a set. Empty for a failure. */
  readonly before: string;
  /** Its domain after. Empty for a failure. */
  readonly after: string;
}

/** A space with a model's variables and no constraints, one level below the root, where the trail keeps everything. */
export function openSpace(model: Model, terms: readonly Term[] = []): Space | undefined {
  const space = new Space(model, { constraints: [] });
  space.propagate();
  for (const term of terms) space.views(term);
  if (space.propagate() === 'failed') return undefined;
  space.engine.decide(0, 0);
  return space;
}

/** The domains just before a trail entry. */
export function pastAt(engine: Engine, entry: number): Reason {
  const past = engine.because();
  past.position = entry;
  return past;
}

/** The rule that made a trail entry, if one did. */
export function ruleOf(engine: Engine, entry: number): Rule | undefined {
  const demon = engine.demonOf(entry);
  if (!(demon instanceof RuleDemon)) return undefined;
  engine.explain(entry, engine.valueAfter(entry));
  return demon.explained;
}

/** The rule that failed, or that removed the last value of a domain, if one did. */
export function failedRule(engine: Engine): Rule | undefined {
  const demon = engine.demonOf(engine.entryCount);
  if (demon instanceof RuleDemon) {
    engine.explainFailure();
    return demon.explained;
  }
  const { cells, values, length } = engine.explainFailure();
  let newest = -1;
  for (let at = 0; at < length; at++) newest = Math.max(newest, engine.entryOf(cells[at], values[at]));
  return demon || newest < 0 ? undefined : ruleOf(engine, newest);
}

/**
 * Propagates a model, and yields each narrowing of a variable with the rule that made it. The constraints in `then`
 * are added one at a time after that, like the decisions of a search. The model is not changed.
 */
export function* traceRules(model: Model, then: Iterable<Constraint> = []): Generator<TraceStep, void> {
  if (!Array.isArray(model?.variables)) throw unexpected(model, 'a model', 'Make one with createModel().');
  const failure = { rule: undefined, variable: undefined, before: '', after: '' };
  const batches = [
    model.constraints.slice(),
    ...checkList(then, 'The decisions').map((next) => [checkConstraint(next)]),
  ];
  const space = openSpace(model);
  if (!space) return yield failure;
  const { engine } = space;
  const owners = new Map<number, Set<Term>>();
  for (const variable of model.variables) {
    for (const { cell } of space.views(variable)) {
      const subject = engine.subjectOf(cell);
      owners.set(subject, (owners.get(subject) ?? new Set<Term>()).add(variable));
    }
  }
  let entry = 0;
  for (const batch of batches) {
    for (const constraint of batch.toReversed()) space.post(constraint);
    let outcome: Propagation;
    do {
      // In slices, so that the first steps of a long propagation come at once.
      engine.deadline = performance.now() + 10;
      outcome = space.propagate();
      for (; entry < engine.entryCount; entry++) {
        for (const variable of owners.get(engine.subjectOf(engine.cellOf(entry))) ?? []) {
          const before = domainText(variable, space.views(variable), pastAt(engine, entry));
          const after = domainText(variable, space.views(variable), pastAt(engine, entry + 1));
          if (before !== after) yield { rule: ruleOf(engine, entry), variable, before, after };
        }
      }
    } while (outcome === 'paused');
    if (outcome === 'failed') return yield { ...failure, rule: failedRule(engine) };
  }
}
