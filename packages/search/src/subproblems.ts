// Splits a problem by propagation into many more subproblems than there are workers, so that their times even out
// (Régin, Rezgui and Malapert, "Embarrassingly parallel search", 2013).
import { type Fact, PecosError, TRUE, type View } from '@pecos/core';
import { Strategy } from './goal.js';
import type { Run } from './run.js';
import type { Stage } from './stage.js';
import { middleOf } from './value-orders.js';

/** A part of the search space, as plain data. It means the same in every copy of the model. */
export interface Subproblem {
  /** Limits on the views of the variables, or in an enumeration of the distinct terms, counted in their order. */
  readonly ranges: readonly (readonly [view: number, min: number, max: number])[];
  /** No solution in it has a first cost below this. */
  readonly bound?: number;
}

const enum Split {
  /** Halvings tried for each subproblem wanted. Where most halves fail, splitting is searching, on one core. */
  Tries = 8,
}

interface Leaf {
  readonly subproblem: Subproblem;
  /** The logarithm of the number of assignments left. */
  readonly size: number;
  readonly halves: Subproblem['ranges'];
}

/** Keeps the leaves in order of size: the largest last, and of equal ones the oldest. */
function insert(leaves: Leaf[], leaf: Leaf): void {
  let low = 0;
  for (let high = leaves.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (leaves[middle].size < leaf.size) low = middle + 1;
    else high = middle;
  }
  leaves.splice(low, 0, leaf);
}

/** The facts that confine a stage to a subproblem, after those of the user's assumptions. */
export function confine(stage: Stage, views: readonly View[], { ranges }: Subproblem): Fact[] {
  const facts = ranges.flatMap(([at, min, max]) => {
    if (views[at]) return [views[at].atLeast(min), views[at].atMost(max)];
    throw new PecosError('foreign', 'The subproblem is of another model. Build the same model everywhere.');
  });
  // With a level of its own, a search leaves nothing at the root that holds for this subproblem alone.
  return [...stage.assumptions, ...facts, TRUE];
}

/** Disjoint subproblems that hold every solution, the largest first. Returns nothing if the run was stopped. */
export function* split(
  run: Run,
  stage: Stage,
  views: readonly View[],
  count: number,
): Generator<undefined, Subproblem[] | undefined> {
  const { context, explorer, objectives } = stage;
  const { engine, goal, space } = context;
  const indices = new Map(views.map((view, at) => [view.cell & ~1, at]));
  explorer.start([]);
  if (!(yield* run.settle(space))) return run.stoppedBy ? undefined : [];
  const brancher = goal instanceof Strategy ? context.brancherOf(goal) : context.defaultBrancher();

  /** Halves the view that the search would decide next; or if that is not one of them, the smallest. */
  const measure = (ranges: Subproblem['ranges']): Leaf => {
    const subproblem = objectives.length > 0 ? { ranges, bound: objectives[0].min() } : { ranges };
    let size = 0;
    let smallest = -1;
    for (const [at, view] of views.entries()) {
      if (view.isFixed()) continue;
      size += Math.log2(view.size());
      if (smallest < 0 || view.size() < views[smallest].size()) smallest = at;
    }
    if (smallest < 0) return { subproblem, size, halves: [] };
    const wanted = indices.get(engine.subjectOf(brancher.next()?.cell ?? 0)) ?? smallest;
    const at = views[wanted].isFixed() ? smallest : wanted;
    const middle = middleOf(views[at]);
    return {
      subproblem,
      size,
      halves: [
        [at, views[at].min(), middle],
        [at, middle + 1, views[at].max()],
      ],
    };
  };

  const leaves: Leaf[] = [];
  function* add(ranges: Subproblem['ranges']): Generator<undefined> {
    if (run.stoppedBy) return;
    engine.decide(TRUE.cell, TRUE.value);
    for (const { cell, value } of confine(stage, views, { ranges })) engine.impose(cell, value);
    if (yield* run.settle(space)) insert(leaves, measure(ranges));
    engine.backtrack(0);
    yield* run.breathe();
  }

  yield* add([]);
  for (let left = count * Split.Tries; left > 0 && leaves.length < count && leaves.at(-1)?.halves.length; left--) {
    const { subproblem, halves } = leaves.pop() as Leaf;
    for (const half of halves) yield* add([...subproblem.ranges.filter(([at]) => at !== half[0]), half]);
  }
  return run.stoppedBy ? undefined : leaves.reverse().map(({ subproblem }) => subproblem);
}
