import { definePlugin, type Model, type Plugin } from '@pecos/core';
import { Improver } from './improver.js';
import { type Partner, partners } from './optimize.js';
import type { Settings } from './options.js';
import { type SearchMethods, search } from './plugin.js';
import type { Run, Steps } from './run.js';
import type { Stage } from './stage.js';

/** In steps of the engine, of which a second has some ten million. */
const enum Work {
  /** What complete search gets first, so that an easy problem is compiled only once. */
  FirstGo = 1_000_000,
  /** Neighbourhoods keep their share for at least this long without a gain. */
  Patience = 2_000_000,
}

/** The share of the work that neighbourhoods get: at most, while complete search gains faster, and at least. */
const MOST_SHARE = 0.9;
const OUTRUN_SHARE = 0.3;
const LEAST_SHARE = 0.1;

/** What one side has lately gained, and for how much work. */
class Ledger {
  gain = 0;
  work = 0;

  add(gain: number, work: number, fading: number): void {
    this.gain = this.gain * fading + gain;
    this.work = this.work * fading + work;
  }
}

/**
 * Shares the work between complete search and neighbourhoods. These get most of it while they gain faster, and until
 * they have gone without a gain for as long as they took to make the last one. Work is counted in steps rather than
 * in time, so that the same seed gives the same run.
 */
class Alternation implements Partner {
  private improver: Improver | undefined = undefined;
  /** How many cells the two stages have in common. Those that are made during search differ. */
  private readonly commonCells: number;
  private readonly own = new Ledger();
  private readonly rival = new Ledger();
  /** The work that complete search must have done before the next neighbourhood. */
  private due: number;
  /** After the last neighbourhood: the work of each side, and the cost. */
  private work = 0;
  private rivalWork = 0;
  private cost = 0;
  private workAtGain = 0;

  constructor(
    private readonly run: Run,
    private readonly complete: Stage,
    private readonly settings: Settings,
  ) {
    const { cellCount, steps } = complete.context.engine;
    this.commonCells = cellCount;
    this.due = settings.lns ? 0 : steps + Work.FirstGo;
  }

  *step(): Steps<boolean> {
    const { run } = this;
    const { context } = this.complete;
    const { steps } = context.engine;
    if (!run.solution || steps < this.due) return false;
    const before = run.costs[run.aim];
    if (!this.improver) {
      const stage = yield* run.prepare(this.settings);
      if (!stage) return false;
      this.improver = new Improver(run, stage);
      this.due = this.rivalWork = steps;
      this.cost = before;
    }
    const { engine, guide } = this.improver.stage.context;
    const hasWorked = yield* this.improver.step();
    const after = run.costs[run.aim];
    if (after < before) {
      this.workAtGain = engine.steps;
      context.opening = undefined;
      context.guide.copy(guide, this.commonCells);
    }
    if (!hasWorked) return false;
    const work = engine.steps - this.work;
    // The ledgers cover about the last third of the work.
    const fading = 1 / (1 + (3 * work) / (engine.steps + Work.Patience));
    this.own.add(before - after, work, fading);
    this.rival.add(this.cost - before, steps - this.rivalWork, fading);
    this.work = engine.steps;
    this.rivalWork = steps;
    this.cost = after;
    this.due += work * (1 / this.share() - 1);
    yield* run.breathe();
    return true;
  }

  private share(): number {
    const { own, rival, work, workAtGain } = this;
    const patience = (workAtGain + Work.Patience) / (work - workAtGain + 1);
    // A lucky gain in a short turn must not count for too much.
    const odds = rival.gain > 0 ? (rival.gain / (rival.work + own.work / 4)) * (own.work / own.gain) : 0;
    const earned = Math.max(OUTRUN_SHARE, 1 / (1 + odds ** 2));
    return Math.max(LEAST_SHARE, Math.min(MOST_SHARE, patience ** 2, earned));
  }
}

function install(model: Model): object {
  model.service(partners).make = (run, stage, settings) => new Alternation(run, stage, settings);
  return {};
}

/** The plugin that makes optimisation alternate with large neighbourhood search, for good solutions early. */
export const lns: Plugin<object, SearchMethods> = /* @__PURE__ */ definePlugin({
  name: 'lns',
  requires: [search],
  install,
});
