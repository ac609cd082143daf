import { type Fact, type Model, PecosError, Space, type View } from '@pecos/core';
import { optimize } from './optimize.js';
import { readOptions, type SolutionsOptions } from './options.js';
import type { Result } from './result.js';
import { Run, type Steps } from './run.js';
import { satisfy } from './satisfy.js';
import { type Layout, Solution } from './solution.js';
import { type Stage, steerTo } from './stage.js';
import { confine, type Subproblem, split } from './subproblems.js';

const enum Failures {
  /** How often a subproblem's search looks for an offered solution. */
  Round = 200,
  /** A solution found within this many failures, and one for each level, came easily. */
  Easy = 20,
}

/** Whether costs are better than others: lower at the first place where they differ. */
function isBetter(costs: readonly number[], others: readonly number[]): boolean {
  const at = costs.findIndex((cost, place) => cost !== others[place]);
  return at >= 0 && costs[at] < others[at];
}

/**
 * One worker's side of a search that several share, each with its own copy of the model. It either searches the
 * whole problem once, or splits it and searches any number of subproblems with one compilation.
 *
 * The searches are generators, which yield each solution, and `undefined` about every 10 ms. Run one at a time.
 * Objectives are exchanged as costs: each is negated if it is maximised.
 */
export class SharedSearch {
  private readonly run: Run;
  private stage: Stage | undefined = undefined;
  private views: readonly View[] = [];
  private layout: Layout | undefined = undefined;

  /** With `every` and no objective, the searches find each solution, as `model.solutions` does. */
  constructor(model: Model, options: SolutionsOptions, every: boolean) {
    const settings = readOptions(model, options);
    const distinct = every && settings.aims.length === 0 ? (settings.distinct ?? model.variables) : undefined;
    this.run = new Run(model, { ...settings, distinct });
  }

  /** For each objective, the factor between its value and its cost. */
  get signs(): readonly number[] {
    return this.run.settings.aims.map(({ sign }) => sign);
  }

  /** The costs of the latest solution. */
  get costs(): readonly number[] {
    return this.run.costs;
  }

  /** The work done so far, and what stopped it. The status, bound and conflict are those of `searchAll`. */
  get result(): Result {
    return this.run.result();
  }

  /** In an enumeration of subproblems, just after a solution: a text that is the same only if it is a repetition. */
  get key(): string {
    return this.views.map((view) => view.min()).join();
  }

  /** A solution as plain numbers. */
  pack(solution: Solution): readonly number[] {
    return solution.numbers;
  }

  /** The solution that `pack` gave these numbers for, in any copy of the model. */
  unpack(numbers: readonly number[]): Solution {
    this.layout ??= layoutOf(this.run.model);
    if (numbers.length === this.layout.starts.at(-1)) return new Solution(this.layout, numbers);
    throw new PecosError('foreign', 'The solution is of another model. Build the same model everywhere.');
  }

  /** Tells an optimisation of a solution found elsewhere, so that it soon looks only for better ones. */
  offer(numbers: readonly number[], costs: readonly number[]): void {
    const { offered } = this.run;
    if (!offered || isBetter(costs, offered.costs)) this.run.offered = { solution: this.unpack(numbers), costs };
  }

  /** Searches the whole problem, as `model.solve` does. */
  searchAll(): Generator<Solution | undefined, void> {
    return this.run.settings.aims.length > 0 ? optimize(this.run) : satisfy(this.run);
  }

  /**
   * Up to `count` disjoint subproblems that hold every solution, or every one that is better than those found and
   * offered. Returns nothing if a limit stopped it.
   */
  *split(count: number): Generator<Solution | undefined, Subproblem[] | undefined> {
    const stage = yield* this.prepare();
    if (!stage) return this.run.exhausted ? [] : undefined;
    return yield* split(this.run, stage, this.views, count);
  }

  /** Searches one subproblem. Unless `result.stoppedBy` is then set, nothing that was asked for is left in it. */
  *search(subproblem: Subproblem): Generator<Solution | undefined, void> {
    const { run } = this;
    const stage = yield* this.prepare();
    if (!stage) return;
    const facts = confine(stage, this.views, subproblem);
    if (stage.objectives.length === 0) {
      stage.context.projection?.forget();
      stage.explorer.start(facts);
      while ((yield* run.explore(stage)) === 'solution') {
        yield* run.accept(stage);
        if (!run.settings.distinct) return;
      }
    }
    for (let aim = 0; aim < stage.objectives.length; aim++) yield* this.improve(stage, facts, aim);
    if (stage.context.incomplete) run.stoppedBy ??= 'strategy';
  }

  private *prepare(): Steps<Stage | undefined> {
    const { run } = this;
    if (!this.stage && !run.exhausted) {
      const stage = yield* run.prepare();
      const terms = run.settings.distinct ?? run.model.variables;
      this.views = stage ? terms.flatMap((term) => stage.context.space.views(term)) : [];
      this.stage = stage;
    }
    return this.stage;
  }

  /**
   * Looks among the solutions that are as good as the best at the earlier aims for ones that are better at this. While
   * they come easily it doubles the step, so that a wide objective is not climbed one unit at a time.
   */
  private *improve(stage: Stage, facts: readonly Fact[], aim: number): Steps {
    const { run } = this;
    const { context, explorer, objectives } = stage;
    const objective = objectives[aim];
    const single = objectives.length === 1;
    context.objective = objective;
    let step = 1;
    let easy = 0;
    let easyUntil = run.effort.failures + Failures.Easy;
    let restart = true;
    let improved = true;
    while (!run.stoppedBy && (run.solution || aim === 0)) {
      improved = this.adopt(stage) || improved;
      // Only what holds in every subproblem is required; the rest is assumed, which takes a new start.
      if (improved && run.solution) explorer.require(objectives[0].atMost(run.costs[0] - (single ? 1 : 0)));
      if (restart || (improved && (!single || step > 1))) {
        const goals = run.costs
          .slice(0, aim + 1)
          .map((cost, at) => objectives[at].atMost(at < aim ? cost : cost - step));
        explorer.start([...facts, ...goals]);
      }
      const outcome = yield* run.explore(stage, Failures.Round);
      if (outcome === 'exhausted' && step === 1) return;
      improved = outcome === 'solution';
      easy = improved && run.effort.failures <= easyUntil + context.engine.level ? easy + 1 : 0;
      restart = step > 1;
      step = context.free && easy >= 3 ? step * 2 : 1;
      if (!improved) continue;
      easyUntil = run.effort.failures + Failures.Easy;
      context.opening = undefined;
      context.guide.aimAtPresent();
      yield* run.accept(stage);
      yield* run.breathe();
    }
  }

  private adopt(stage: Stage): boolean {
    const { run } = this;
    const { offered } = run;
    run.offered = undefined;
    if (!offered || (run.solution && !isBetter(offered.costs, run.costs))) return false;
    run.solution = offered.solution;
    run.costs = offered.costs;
    steerTo(stage, offered.solution);
    return true;
  }
}

function layoutOf(model: Model): Layout {
  const space = new Space(model, { constraints: [] });
  const starts = [0];
  for (const variable of model.variables) starts.push(starts[starts.length - 1] + space.views(variable).length);
  return { model, variables: model.variables.slice(), starts };
}
