import { TRUE } from '@pecos/core';
import type { Family, Landscape, Unknown } from './landscape.js';
import type { Run, Steps } from './run.js';
import type { Stage } from './stage.js';

const enum Layers {
  /** A family is dependent if no more than one in this many is still open when its turn comes. */
  Stragglers = 8,
  /** A family with more values than this stands for times or amounts, rather than for choices. */
  Wide = 64,
}

/** The unknowns that a neighbourhood keeps unless it frees them, and how. All others are always free. */
export interface Layer {
  readonly unknowns: readonly Unknown[];
  /** `'true'` keeps only the Booleans that are true; `'near'` lets wide values fall a little, as starts must. */
  readonly keeps: 'value' | 'true' | 'near';
}

export const isWide = ({ family }: Unknown): boolean => family.max - family.min > Layers.Wide;

export const isBoolean = ({ family }: Unknown): boolean => family.max - family.min === 1;

/**
 * Rebuilds the present solution family by family. Returns the unknowns that had to be told their values, and those
 * of them that were told before the objective's bound reached the cost: later ones may be loose, as arrival times are.
 */
function* rebuild(run: Run, stage: Stage, land: Landscape, families: readonly Family[]): Steps<Set<Unknown>[]> {
  const { space, engine, guide } = stage.context;
  const objective = stage.objectives[run.aim];
  const told = new Set(land.unknowns.filter(({ isOrdered }) => isOrdered));
  const early = new Set(told);
  engine.decide(TRUE.cell, TRUE.value);
  for (const { suggestion, negation } of land.orders) {
    const { cell, value } = guide.reaches(suggestion.fact) ? suggestion.fact : negation;
    engine.impose(cell, value);
  }
  for (const { members } of families) {
    if (!(yield* run.settle(space))) break;
    const own = members.filter(({ view, isOrdered }) => !isOrdered && view.cell >> 1 !== objective.cell >> 1);
    if (own.filter(({ view }) => !view.isFixed()).length * Layers.Stragglers <= own.length) continue;
    const isEarly = objective.min() < run.costs[run.aim];
    for (const unknown of own) {
      const { view, value } = unknown;
      told.add(unknown);
      if (isEarly) early.add(unknown);
      engine.impose(view.cell, value - view.offset);
      engine.impose(view.cell ^ 1, view.offset - value);
    }
  }
  engine.backtrack(0);
  return [told, early];
}

/**
 * Guesses which unknowns are the decisions, in a few ways, for the bandit to judge. The stage must be at its root, and
 * its guide and the unknowns must have the values of the best solution.
 */
export function* findLayers(run: Run, stage: Stage, land: Landscape): Steps<Layer[]> {
  const bySize = land.families.slice().sort((a, b) => a.max - a.min - (b.max - b.min));
  const [all, early] = yield* rebuild(run, stage, land, land.families);
  const [, small] = yield* rebuild(run, stage, land, bySize);
  const layers: Layer[] = [];
  for (const set of [all, early, small]) {
    const unknowns = land.unknowns.filter((unknown) => set.has(unknown));
    const isLike = (other: Layer): boolean =>
      other.unknowns.filter((unknown) => set.has(unknown)).length > 0.9 * Math.max(other.unknowns.length, set.size);
    if (unknowns.length === 0 || layers.some(isLike)) continue;
    const isMostly = (test: (unknown: Unknown) => boolean): boolean =>
      unknowns.filter((unknown) => !unknown.isOrdered && test(unknown)).length * 2 > unknowns.length;
    layers.push({ unknowns, keeps: 'value' });
    if (isMostly(isBoolean)) layers.push({ unknowns, keeps: 'true' });
    if (isMostly((unknown) => isWide(unknown) && !unknown.family.indexed(unknown.value))) {
      layers.push({ unknowns, keeps: 'near' });
    }
  }
  return layers;
}
