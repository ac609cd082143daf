import { type Constraint, Space } from '@pecos/core';
import { soleView } from './domains.js';
import type { Landscape, Unknown } from './landscape.js';
import type { Run, Steps } from './run.js';

const enum Probing {
  MostValues = 512,
  MostSteps = 10_000_000,
  /** How many constraints deep the objective's definition is followed. */
  Depth = 3,
}

/**
 * Gives unknowns their prices, by trying each value and reading the objective's bound. That is done in a space with
 * only the constraints that tie the objective to the `decisions`, since the others would make it a hundred times slower.
 */
export function* findPrices(run: Run, land: Landscape, decisions: ReadonlySet<Unknown>): Steps {
  const { model, settings, aim } = run;
  const { term, sign } = settings.aims[aim];
  const terms = land.below([term]);
  const links = new Set<Constraint>();
  for (let depth = 0; depth < Probing.Depth; depth++) {
    for (const unknown of land.among(terms)) {
      if (!decisions.has(unknown)) for (const constraint of unknown.constraints) links.add(constraint);
    }
    for (const each of land.below(links)) terms.add(each);
    yield* run.breathe();
  }
  const space = new Space(model, { constraints: [...links] });
  const { engine } = space;
  if (!(yield* run.settle(space))) return;
  const objective = sign > 0 ? soleView(space, term) : soleView(space, term).negated();
  if (!(yield* run.settle(space))) return;
  const least = objective.min();
  for (const variable of terms) {
    if (variable.variableIndex < 0) continue;
    for (const [at, unknown] of land.of(variable).entries()) {
      const [view, real] = [space.views(variable)[at], unknown.view];
      if (unknown.isOrdered || !decisions.has(unknown) || view.size() > Probing.MostValues) continue;
      // Variables that the model makes equal share an unknown, whose values are those of just one of them.
      if (land.space.views(variable)[at] !== real) continue;
      const offers: [value: number, price: number][] = [];
      for (let value = real.min(); value <= real.max(); value = real.next(value)) {
        if (!view.has(value)) continue;
        engine.decide(view.cell, value - view.offset);
        engine.impose(view.cell ^ 1, view.offset - value);
        if (yield* run.settle(space)) offers.push([value, objective.min() - least]);
        engine.backtrack(0);
      }
      if (run.stoppedBy || engine.steps > Probing.MostSteps) return;
      if (offers.every(([, price]) => price === offers[0][1])) continue;
      offers.sort((a, b) => a[1] - b[1]);
      unknown.cheapest = offers.map(([value]) => value);
      unknown.prices = offers.map(([, price]) => price - offers[0][1]);
    }
  }
}
