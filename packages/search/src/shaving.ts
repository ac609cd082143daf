import type { Run, Steps } from './run.js';
import type { Stage } from './stage.js';

const enum Shaving {
  MostSteps = 2_000_000,
}

/**
 * Raises the proved bound past the values of the objective that propagation alone refutes, by bisection.
 * That sees what a machine must do in all, which no single start shows.
 */
export function* shave(run: Run, { context: { engine, space }, explorer, objectives }: Stage): Steps {
  const { aim, bounds } = run;
  const objective = objectives[aim];
  const stopAt = engine.steps + Shaving.MostSteps;
  explorer.start([]);
  if (!(yield* run.settle(space))) return;
  let low = Math.max(bounds[aim], objective.min());
  for (let high = run.costs[aim]; low < high && engine.steps < stopAt; ) {
    const middle = Math.min(high - 1, Math.max(low, Math.floor(low / 2 + high / 2)));
    const { cell, value } = objective.atMost(middle);
    engine.decide(cell, value);
    const holds = yield* run.settle(space);
    engine.backtrack(0);
    if (run.stoppedBy) return;
    if (holds) high = middle;
    else bounds[aim] = low = middle + 1;
  }
}
