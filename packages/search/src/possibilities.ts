import { type Model, Space, type Term, TRUE, unexpected } from '@pecos/core';
import { checkTerm, Domains, listValues, soleView } from './domains.js';
import { Driver } from './drivers.js';
import { mapTerms } from './nested.js';
import { readOptions, type SolveOptions } from './options.js';
import type { StopReason } from './result.js';
import type { Run, Steps } from './run.js';

/** `T` with each term replaced by a list of its values. */
export type PossibleValues<T> =
  T extends Term<infer Value> ? Value[] : T extends object ? { -readonly [K in keyof T]: PossibleValues<T[K]> } : T;

/** Which values still lead to a solution. */
export interface Possibilities<T> {
  /** For each term, its values that occur in some solution. All lists are empty if there is none. */
  readonly values: PossibleValues<T>;
  /** What ended the search early, if anything did. The lists then also hold the values that were not settled. */
  readonly stoppedBy: StopReason | undefined;
}

/** What `possibleValues` takes for granted, and when it stops. */
export type PossibilityOptions = Pick<SolveOptions, 'assume' | 'learning' | 'timeLimit' | 'nodeLimit' | 'failureLimit'>;

export function propagate(model: Model, options?: Pick<SolveOptions, 'assume'>): Domains | undefined {
  const { assume } = readOptions(model, options);
  const space = new Space(model);
  for (const assumption of assume) space.post(assumption, TRUE);
  const unlock = model.lock();
  try {
    return space.propagate() === 'fixpoint' ? new Domains(space) : undefined;
  } finally {
    unlock();
  }
}

/** Looks for a solution with each value that no earlier solution has shown, and strikes out those that have none. */
function* probe(run: Run, terms: readonly Term[], found: Map<Term, number[]>): Steps {
  const stage = yield* run.prepare(run.settings, terms);
  if (!stage) return;
  const { explorer, assumptions, context, valued } = stage;
  const views = terms.map((term) => soleView(context.space, term));
  const unseen = views.map((view, at) => new Set(listValues(view, terms[at])));
  const possible = unseen.map((values) => new Set(values));
  for (let at = -1; at < views.length && !run.stoppedBy && !run.exhausted; at++) {
    // The first round asks for no value, so that a model without solutions is refuted once.
    for (const value of at < 0 ? [0] : unseen[at]) {
      explorer.start(
        at < 0 ? assumptions : [...assumptions, valued[at], views[at].atLeast(value), views[at].atMost(value)],
      );
      // Steering the other terms to unseen values lets one solution settle several.
      for (const [other, [wanted]] of unseen.entries())
        if (wanted !== undefined) context.guide.aim(views[other], wanted);
      const outcome = yield* run.explore(stage);
      if (outcome === 'paused') break;
      if (outcome === 'solution') {
        for (const [other, view] of views.entries())
          if (context.engine.holds(valued[other])) unseen[other].delete(view.min());
      } else if (at < 0) run.exhausted = true;
      else possible[at].delete(value);
      yield* run.breathe();
    }
  }
  for (const [at, term] of terms.entries()) found.set(term, [...possible[at]]);
}

export function possibleValues<T>(model: Model, given: T, options?: PossibilityOptions): Possibilities<T> {
  if (typeof given !== 'object' || given === null) throw unexpected(given, 'variables', 'Pass one, or a list of them.');
  const terms = new Set<Term>();
  mapTerms(given, (term) => terms.add(checkTerm(term, model)));
  const found = new Map<Term, number[]>();
  const settings = { ...readOptions(model, options), aims: [], search: undefined, distinct: undefined };
  const { status, stoppedBy } = new Driver(model, settings, (run) => probe(run, [...terms], found)).finish();
  // A search that was stopped before it had compiled the model knows only the declared domains.
  const declared = new Space(model, { constraints: [] });
  const values = mapTerms(given, (term) => {
    const numbers = status === 'infeasible' ? [] : (found.get(term) ?? listValues(soleView(declared, term), term));
    return numbers.map((number) => term.decode([number]));
  });
  return { values: values as PossibleValues<T>, stoppedBy };
}
