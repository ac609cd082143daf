import { type Fact, Space } from '@pecos/core';
import { Bandit } from './bandit.js';
import { Strategy } from './goal.js';
import { Landscape } from './landscape.js';
import { findLayers } from './layers.js';
import { hintFrom } from './options.js';
import { findPrices } from './prices.js';
import { type Manner, Repair } from './repair.js';
import type { Run, Steps } from './run.js';
import { isSchedule, Selection, SHAPES } from './shapes.js';
import { shave } from './shaving.js';
import type { Solution } from './solution.js';
import type { Stage } from './stage.js';
import { Way } from './ways.js';

const enum Limit {
  /** Failures in one neighbourhood, which otherwise ends by its steps. */
  Failures = 5000,
  /** A search is allowed its effort once more for each this many neighbourhoods without a gain. */
  Stall = 100,
  /** Steps before any go to the bound, unless a gap waits for it. Early on, solutions matter more. */
  Unshaved = 20_000_000,
}

/** Many quick dives suit routes; fewer and deeper searches, led by the explorer, suit schedules. */
const QUICK: Manner = { lead: Number.POSITIVE_INFINITY, effort: 4 };
const DEEP: Manner = { lead: 1, effort: 20 };
const GREEDY: Manner = { lead: Number.POSITIVE_INFINITY, effort: 200, inOrder: true };

/**
 * Large neighbourhood search (Shaw, 1998) on a stage of its own: keeps most of a solution, and searches the rest for
 * one that is no worse. A bandit shares the work among the ways to choose and search the rest
 * (Ropke and Pisinger, 2006). The stage's guide holds the present solution, which costs what the run's best does.
 */
export class Improver {
  private readonly land: Landscape;
  private readonly repair: Repair;
  private ways: Bandit<Way> | undefined = undefined;
  /** The last of the run's solutions that was seen, and whether this stage has it. */
  private known: Solution | undefined = undefined;
  private isLoaded = false;
  /** The present solution, if a neighbourhood of the user's may ask for it. */
  private present: Solution | undefined = undefined;
  private hasShaved = false;
  private count = 0;
  private stalled = 0;

  constructor(
    private readonly run: Run,
    readonly stage: Stage,
  ) {
    const { context, explorer, objectives } = stage;
    this.land = new Landscape(context.space);
    this.repair = new Repair(run, context);
    context.objective = objectives[run.aim];
    for (let aim = 0; aim < run.aim; aim++) explorer.require(objectives[aim].atMost(run.costs[aim]));
    for (const assumption of stage.assumptions) explorer.require(assumption);
  }

  private get cost(): number {
    return this.run.costs[this.run.aim];
  }

  /** Searches one neighbourhood. Returns false if there is nothing to work on. */
  *step(): Steps<boolean> {
    const { run, land, repair, stage } = this;
    const { context } = stage;
    const { engine, random } = context;
    if (run.solution !== this.known) yield* this.load();
    if (!this.isLoaded) return false;
    if (!this.hasShaved && (run.settings.gap || engine.steps > Limit.Unshaved)) {
      this.hasShaved = true;
      yield* shave(run, stage);
    }
    this.ways ??= new Bandit(yield* this.findWays());
    if (this.ways.arms.length === 0 || run.stoppedBy) return false;
    const { cost } = this;
    const { steps } = engine;
    const way = this.ways.pull();
    const { unknowns } = way.layer;
    const selection = new Selection(land, random, unknowns, Math.ceil(way.fraction * unknowns.length), ++this.count);
    way.choose(selection, this.present);
    yield* run.breathe();
    const [facts, orders] = way.keep(selection, context, land);
    yield* run.breathe();
    const manner = { ...way.manner, effort: way.manner.effort * (1 + this.stalled / Limit.Stall) };
    repair.begin(random.shuffled(selection.freed), random.shuffled(orders), manner);
    engine.spend(unknowns.length + land.orders.length);
    const wasEasy = yield* this.search(facts, way.ask);
    const gain = cost - this.cost;
    this.stalled = gain > 0 ? 0 : this.stalled + 1;
    this.ways.reward(gain, engine.steps - steps);
    way.adapt(wasEasy, gain);
    return true;
  }

  private *findWays(): Steps<Way[]> {
    const { run, stage, land } = this;
    const { search, neighbourhoods = [] } = run.settings;
    stage.explorer.start([]);
    if (!(yield* run.settle(stage.context.space))) return [];
    const first = land.below(search instanceof Strategy ? search.terms : []);
    yield* land.survey(run, new Space(run.model, { constraints: [] }), first);
    if (run.stoppedBy) return [];
    this.readValues();
    const layers = yield* findLayers(run, stage, land);
    if (layers.length === 0) return [];
    const { unknowns } = layers[0];
    yield* findPrices(run, land, new Set(unknowns));
    if (unknowns.some(({ prices }) => prices.length > 0)) {
      // The first solution was found without prices, so a greedy one is often far better.
      this.repair.begin(unknowns, land.orders, GREEDY);
      yield* this.search([], 1);
    }
    return layers.flatMap((layer) => {
      const shapes = Object.values(SHAPES).filter((shape) => shape.suits?.(layer.unknowns) !== false);
      const manners = isSchedule(layer.unknowns) ? [DEEP] : [QUICK, DEEP];
      return [...neighbourhoods, ...shapes].flatMap((shape) => manners.map((manner) => new Way(layer, shape, manner)));
    });
  }

  /** Finds the run's solution again on this stage, which gives the orders and whatever else is no variable. */
  private *load(): Steps {
    const { run, stage } = this;
    const { context, explorer } = stage;
    this.known = run.solution;
    context.opening = undefined;
    explorer.start([]);
    explorer.confine(
      hintFrom(run.model, run.solution as Solution).flatMap(([variable, numbers]) =>
        context.space.views(variable).flatMap((view, at) => [view.atLeast(numbers[at]), view.atMost(numbers[at])]),
      ),
    );
    this.isLoaded = (yield* run.explore(stage, Limit.Failures)) === 'solution';
    if (this.isLoaded) yield* this.take();
  }

  /** Asks for more after each solution, so that a wide objective is not climbed by units. Returns whether it came to the end. */
  private *search(facts: readonly Fact[], ask: number): Steps<boolean> {
    const { run, stage, repair } = this;
    const { context, explorer } = stage;
    const better = (by: number): Fact[] => run.demands(stage, Math.max(run.bounds[run.aim], this.cost - by));
    context.opening = repair;
    explorer.start([]);
    explorer.confine(facts.concat(better(ask)));
    const giveUpAt = run.effort.failures + Limit.Failures;
    while (!run.stoppedBy && run.effort.failures < giveUpAt && !repair.isSpent && this.cost > run.bounds[run.aim]) {
      const { cost } = this;
      repair.hasChosen = false;
      const outcome = yield* run.explore(stage, giveUpAt - run.effort.failures);
      if (outcome === 'exhausted') return true;
      if (outcome === 'solution') yield* this.take();
      else if (!repair.hasChosen || !(yield* this.complete())) continue;
      explorer.confine(better(Math.max(1, Math.ceil((cost - this.cost) * 1.5))));
      yield* run.breathe();
    }
    return false;
  }

  /**
   * Tries to end a dive at one stroke, by giving the objective and then all else its least value. That starts every
   * task as early as it can, and spares a decision for each. Returns whether it made a solution.
   */
  private *complete(): Steps<boolean> {
    const { run, stage, land } = this;
    const { engine, space } = stage.context;
    const { level } = engine;
    const objective = stage.objectives[run.aim];
    const least = objective.atMost(objective.min());
    engine.decide(least.cell, least.value);
    for (const { view, isOrdered } of land.unknowns) {
      if (isOrdered) engine.impose(view.cell ^ 1, 0 - engine.values[view.cell]);
    }
    let holds = yield* run.settle(space);
    if (holds) {
      for (const pair of space.pairs) engine.impose(pair + 1, 0 - engine.values[pair]);
      holds = yield* run.settle(space);
    }
    if (holds) yield* this.take();
    else this.repair.interrupts = false;
    engine.backtrack(level);
    return holds;
  }

  /** Goes on from the solution that is in the engine, and reports it if it is better. */
  private *take(): Steps {
    const { run, stage } = this;
    stage.context.guide.aimAtPresent();
    this.readValues();
    if (run.settings.neighbourhoods) this.present = stage.record();
    if (stage.objectives[run.aim].min() >= this.cost) return;
    yield* run.accept(stage);
    this.known = run.solution;
  }

  private readValues(): void {
    const { guide } = this.stage.context;
    for (const unknown of this.land.unknowns) unknown.value = guide.targetOfView(unknown.view);
  }
}
