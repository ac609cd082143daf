import { type Engine, type Fact, TRUE, type View } from '@pecos/core';
import type { Exploration, Explorer, SearchContext } from '@pecos/search';
import { Activity } from './activity.js';
import { Analysis } from './analysis.js';
import { Levels } from './levels.js';
import { Minimizer } from './minimizer.js';
import { Nogood } from './nogood.js';
import { NogoodStore } from './nogood-store.js';
import { Steering } from './steering.js';

/** The cost of analysing one failure, in reads of the past. Hundreds of reasons that each scan hundreds of variables reach it. */
const enum Cost {
  Excessive = 40_000,
  /** More is allowed for each trail entry of the failed level, since propagation was costly too. */
  PerEntry = 16,
  /** After an excessive analysis, each failure that goes without one pays off this much. */
  Instalment = 1 << 12,
  /** A level with this many more entries than there are cells is not analysed: that would take seconds, and cannot pause. */
  Creeping = 1 << 20,
}

/**
 * Conflict-driven search: each failure leaves a nogood and jumps back to where it applies.
 *
 * All assumptions share level one. An enumeration stores nothing per solution: it flips the last open decision and
 * never jumps back past a flipped one, the floor (Gebser et al., 2007). Nogoods follow from the model and the
 * required facts alone, so they hold across starts.
 *
 * While the search is confined, analysis takes level one for granted, and each nogood gets one fact in its place:
 * `epoch ≤ k`. The next start imposes `epoch > k` at the root, which retires those nogoods.
 */
export class Learner implements Explorer {
  private readonly engine: Engine;
  private readonly levels: Levels;
  private readonly nogood = new Nogood();
  private readonly store: NogoodStore;
  private readonly activity: Activity;
  private readonly analysis: Analysis;
  private readonly minimizer: Minimizer;
  private readonly steering: Steering;
  private assumptions: readonly Fact[] = [];
  /** The assumption that made each of the first entries of level one. */
  private readonly assumed: number[] = [];
  private blamed: readonly number[] = [];
  /** The decision of each level, or nothing if it is a flipped one. */
  private readonly decisions: (Fact | undefined)[] = [undefined, undefined];
  /** The level of the assumptions, or zero if there are none. */
  private base = 0;
  private floor = 0;
  /** What an excessive analysis cost, less what has been paid off. */
  private debt = 0;
  private epoch: View | undefined = undefined;
  private selector: Fact | undefined = undefined;
  private phase: 'searching' | 'solved' | 'exhausted' = 'searching';

  constructor(private readonly context: SearchContext) {
    const { engine } = context;
    this.engine = engine;
    this.levels = new Levels(engine);
    this.store = new NogoodStore(engine);
    this.activity = new Activity(context);
    this.analysis = new Analysis(engine, this.levels, this.nogood, this.activity, this.store);
    this.minimizer = new Minimizer(engine, this.levels, this.nogood);
    this.steering = new Steering(context, this.activity);
  }

  start(assumptions: readonly Fact[]): void {
    this.assumptions = assumptions;
    this.base = this.context.baseLevel = assumptions.length > 0 ? 1 : 0;
    this.toRoot();
    if (this.selector) this.require(this.selector.not());
    this.selector = undefined;
    this.levels.granted = 0;
  }

  confine(facts: readonly Fact[]): void {
    const { engine } = this;
    if (this.selector) {
      this.assumptions = this.assumptions.concat(facts);
      this.backtrack(1);
      if (this.phase === 'solved') this.phase = 'searching';
      if (engine.level === 1) for (const { cell, value } of facts) engine.impose(cell, value);
      return;
    }
    this.toRoot();
    this.epoch ??= this.context.space.newView(0, Number.MAX_SAFE_INTEGER);
    const selector = this.epoch.atMost(this.epoch.min());
    this.start([selector].concat(this.assumptions, facts));
    this.selector = selector;
  }

  require(fact: Fact): void {
    this.toRoot();
    this.engine.impose(fact.cell, fact.value);
  }

  conflict(): readonly number[] {
    return this.blamed;
  }

  next(): Exploration {
    const { context, engine } = this;
    if (this.phase === 'solved') this.leaveSolution();
    while (this.phase === 'searching') {
      const outcome = engine.propagate();
      if (outcome === 'paused') return 'paused';
      if (outcome === 'failed') {
        context.failed(true);
        if (engine.level === 0) this.exhaust([]);
        else if (this.steering.isCoasting && this.floor > this.base) this.flip(engine.level);
        else this.recover();
        if (context.effort.failures >= context.effort.failureBudget && this.phase === 'searching') return 'paused';
      } else if (engine.level < this.base) {
        this.assume();
      } else if (this.steering.restarts()) {
        context.restarted();
        this.backtrack(this.floor);
      } else if (!this.decide()) {
        return 'paused';
      }
    }
    return this.phase === 'solved' ? 'solution' : 'exhausted';
  }

  private toRoot(): void {
    this.backtrack(0);
    this.floor = this.base;
    this.phase = 'searching';
  }

  /** Takes the next decision or arrives at a solution. Returns false if the effort is spent. */
  private decide(): boolean {
    const { context } = this;
    this.store.reduceIfFull();
    const fact = this.steering.next();
    if (!fact) {
      if (context.projection?.isNew() === false) this.leaveSolution();
      else this.phase = 'solved';
      return true;
    }
    if (context.effort.isSpent) return false;
    context.decide(fact);
    this.decisions[this.engine.level] = fact;
    return true;
  }

  private assume(): void {
    const { engine, assumptions, assumed } = this;
    engine.decide(TRUE.cell, TRUE.value);
    assumed.length = 0;
    for (let at = 0; at < assumptions.length; at++) {
      const fact = assumptions[at];
      if (engine.excludes(fact)) {
        const rival = engine.entryOf(fact.cell ^ 1, 1 - fact.value);
        this.exhaust(rival < 0 ? [at] : [assumed[rival], at]);
        return;
      }
      if (!engine.holds(fact)) assumed.push(at);
      engine.impose(fact.cell, fact.value);
    }
  }

  private recover(): void {
    const { engine, analysis, activity } = this;
    const why = engine.explainFailure();
    activity.reserve();
    analysis.begin(why);
    if (this.selector && analysis.level > 1) this.levels.granted = engine.startOf(2);
    if (this.selector && analysis.level <= 1) {
      this.exhaust([]);
    } else if (analysis.level <= this.base) {
      const entries = analysis.decisions(why).filter((entry) => entry < this.assumed.length && this.base > 0);
      this.exhaust(entries.map((entry) => this.assumed[entry]).reverse());
    } else if (analysis.level <= this.floor) {
      this.flip(analysis.level);
    } else if (this.debt > 0) {
      this.debt -= Cost.Instalment;
      analysis.blameDecisions();
      this.learn();
    } else if (engine.entryCount - engine.startOf(analysis.level) > Cost.Creeping + engine.cellCount) {
      analysis.blameDecisions();
      this.learn();
    } else {
      const { reads } = why;
      const limit = Cost.Excessive + Cost.PerEntry * (engine.entryCount - engine.startOf(analysis.level));
      analysis.resolve(why);
      activity.decay();
      this.learn();
      if (why.reads - reads > limit) this.debt = why.reads - reads;
    }
  }

  private learn(): void {
    const { engine, nogood } = this;
    this.minimizer.minimize();
    const rank = this.minimizer.countLevels();
    this.context.effort.nogoods++;
    if (this.selector) nogood.push(this.selector.cell, this.selector.value, 0);
    this.backtrack(this.jumpLevel());
    nogood.negate();
    if (nogood.length === 1) engine.impose(nogood.cells[0], nogood.values[0]);
    else engine.clauses.fire(this.store.add(nogood, rank));
  }

  /** The level at which the nogood applies. Its newest fact but one moves to second place, to be watched. */
  private jumpLevel(): number {
    const { nogood } = this;
    if (nogood.length === 1) return this.floor > this.base ? this.floor : 0;
    let newest = 1;
    for (let at = 2; at < nogood.length; at++) if (nogood.entries[at] > nogood.entries[newest]) newest = at;
    nogood.swap(1, newest);
    return Math.max(this.floor, this.levels.of[nogood.entries[1]]);
  }

  private leaveSolution(): void {
    this.phase = 'searching';
    this.steering.coast();
    this.flip(this.context.projection?.lastLevel() ?? this.engine.level);
  }

  /** Moves on, given that no further solution agrees with the decisions up to `level`. */
  private flip(level: number): void {
    let open = level;
    while (open > this.base && !this.decisions[open]) open--;
    if (open <= this.base) {
      this.exhaust([]);
      return;
    }
    const decision = this.decisions[open] as Fact;
    this.backtrack(open - 1);
    this.context.decide(decision.not());
    this.decisions[open] = undefined;
    this.floor = open;
  }

  private backtrack(level: number): void {
    const { engine } = this;
    if (level >= engine.level) return;
    this.activity.undoing(engine.startOf(level + 1));
    engine.backtrack(level);
    this.levels.truncate();
  }

  private exhaust(blamed: readonly number[]): void {
    this.phase = 'exhausted';
    this.blamed = blamed;
  }
}
