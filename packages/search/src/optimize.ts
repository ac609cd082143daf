import { PecosError, type View } from '@pecos/core';
import { Strategy } from './goal.js';
import { hintFrom, type Settings } from './options.js';
import type { Run, Steps } from './run.js';
import type { Solution } from './solution.js';
import { type Stage, steerTo } from './stage.js';

const enum Failures {
  /** How often the proved bound is read. */
  Round = 200,
  /** How often a partner is offered a turn. */
  ShortRound = 10,
  /** A solution found within this many failures came easily, so the next is asked to be much better. */
  Easy = 20,
  /** How long such a leap may be tried. */
  Leap = 100,
}

/** A search that takes turns with branch and bound. It finds better solutions, and proves nothing. */
export interface Partner {
  /** Takes a step if one is due. Returns whether it did. */
  step(): Steps<boolean>;
}

/** The key through which a plugin offers a model's optimisations a partner: `model.service(partners)`. */
export function partners(): { make?: (run: Run, stage: Stage, settings: Settings) => Partner } {
  return {};
}

/** Branch and bound on one objective. */
class Optimizer {
  private readonly objective: View;

  constructor(
    private readonly run: Run,
    private readonly stage: Stage,
    private readonly partner: Partner | undefined,
  ) {
    this.objective = stage.objectives[run.aim];
    stage.context.objective = this.objective;
  }

  /** The objective's value in the best solution. */
  private get cost(): number {
    return this.run.costs[this.run.aim] ?? Number.POSITIVE_INFINITY;
  }

  /** Returns whether the search for this objective came to its end. */
  *optimize(): Steps<boolean> {
    const { run, stage, partner } = this;
    const { context, explorer } = stage;
    if (run.solution) this.requireBetter();
    explorer.start(stage.assumptions);
    let easy = 0;
    let easyUntil = run.effort.failures + Failures.Easy;
    while (!this.isCloseEnough() && !run.stoppedBy) {
      if (run.adopt()) {
        steerTo(stage, run.solution as Solution);
        this.requireBetter();
      }
      const { cost } = this;
      const hasStepped = partner && (yield* partner.step());
      if (this.cost < cost) this.requireBetter();
      if (hasStepped) continue;
      const outcome = yield* run.explore(stage, partner ? Failures.ShortRound : Failures.Round);
      if (outcome === 'exhausted') return true;
      if (outcome !== 'solution') continue;
      easy = run.effort.failures <= easyUntil ? easy + 1 : 0;
      // Merely leaving a solution may fail once on each of its levels.
      easyUntil = run.effort.failures + Failures.Easy + context.engine.level;
      yield* this.improve();
      if (context.free && easy >= 3) {
        yield* this.leap();
        easy = 0;
      }
    }
    return run.bounds[run.aim] >= this.cost;
  }

  /** An earlier objective that stopped at a gap may have improved too, and must not fall back. */
  private requireBetter(): void {
    for (const fact of this.run.demands(this.stage, this.cost - 1)) this.stage.explorer.require(fact);
  }

  private *improve(): Steps {
    const { context } = this.stage;
    this.readBound();
    context.opening = undefined;
    context.guide.aimAtPresent();
    yield* this.run.accept(this.stage);
    this.requireBetter();
    yield* this.run.breathe();
  }

  /** Doubles the improvement asked for while that works, so that a wide objective is not climbed one step at a time. */
  private *leap(): Steps {
    const { run, stage, objective } = this;
    for (let step = 2; step > 1 && !this.isCloseEnough(); ) {
      const target = Math.max(run.bounds[run.aim], this.cost - step);
      stage.explorer.start([...stage.assumptions, objective.atMost(target)]);
      const outcome = yield* run.explore(stage, Failures.Leap);
      if (outcome === 'paused') break;
      if (outcome === 'solution') {
        yield* this.improve();
        step *= 2;
      } else {
        run.bounds[run.aim] = target + 1;
        stage.explorer.require(objective.atLeast(target + 1));
        step = Math.floor((this.cost - target) / 2);
      }
    }
    stage.explorer.start(stage.assumptions);
  }

  private readBound(): void {
    const { run, objective } = this;
    const atRoot = objective.engine.roots[objective.cell] + objective.offset;
    run.bounds[run.aim] = Math.max(run.bounds[run.aim] ?? atRoot, atRoot);
  }

  private isCloseEnough(): boolean {
    const { run, cost } = this;
    this.readBound();
    return run.solution !== undefined && cost - run.bounds[run.aim] <= (run.settings.gap ?? 0) * Math.abs(cost);
  }
}

/** Optimises each objective in turn, among the solutions that are best for those before. */
export function* optimize(run: Run): Steps {
  const { model, settings } = run;
  const { search, free, neighbourhoods = [], lns = neighbourhoods.length > 0 || undefined } = settings;
  const { make } = model.service(partners);
  if (lns && !make) {
    throw new PecosError(
      'plugin',
      'Large neighbourhood search needs a plugin. Import { lns } from @pecos/search and call model.use(lns).',
    );
  }
  const hasPartner = lns ?? (search === undefined || (free && search instanceof Strategy));
  let proved = true;
  for (let aim = 0; aim < settings.aims.length; aim++) {
    const hint = run.solution ? hintFrom(model, run.solution) : settings.hint;
    const own = { ...settings, hint, lns, distinct: undefined };
    const stage = yield* run.prepare(own);
    if (!stage) return;
    run.aim = aim;
    const ended = yield* new Optimizer(run, stage, hasPartner ? make?.(run, stage, own) : undefined).optimize();
    if (ended && (!run.solution || stage.context.incomplete)) return run.exhaust(stage);
    if (ended) run.bounds[aim] = run.costs[aim];
    else proved = false;
    if (run.stoppedBy && !(ended && aim + 1 === settings.aims.length)) return;
  }
  if (proved) run.exhausted = true;
  else run.stoppedBy ??= 'gap';
}
