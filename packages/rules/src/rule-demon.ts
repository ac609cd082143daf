import { type Cell, Demon, type Fact, type Reason, type Space, TRUE, View } from '@pecos/core';
import type { Target } from './expression.js';
import type { Fire } from './generate.js';
import { closureOf } from './interpret.js';
import { Layout } from './layout.js';
import type { Item } from './parameters.js';
import type { Program, Rule } from './program.js';
import { Payload, Store } from './store.js';
import type { Trigger } from './triggers.js';

/** What a run of arcs waits for. */
const enum Wait {
  Nothing = 0,
  Rise = 1,
  Fixed = 2,
  Lost = 3,
  Change = 4,
  Count = 5,
}

/** The integers of a run: the arcs of one trigger that wait on one cell. The next run's `First` ends it. */
const enum Run {
  First = 0,
  Trigger = 1,
  Wait = 2,
  Cell = 3,
  /** The next run that waits for the same event, and shares this one's watch; or -1. */
  Next = 4,
  Size = 5,
}

const enum Jump {
  /** A bound that passes more values than this makes its rules start afresh, instead of firing for each. */
  Most = 256,
}

/**
 * One demon for all the instances of a definition in a space. The arcs that wait for the same event stand side by
 * side, so an event costs one call, and no queue. The tag of a watch is a run.
 */
export class RuleDemon extends Demon {
  /** The rule behind the narrowing that was last explained. */
  explained: Rule | undefined = undefined;
  private readonly store: Store;
  private readonly layout: Layout;
  private readonly fires: readonly Fire[];
  private runs = new Int32Array(0);
  private runOfArc = new Int32Array(0);
  /** Until the demon is attached: the first slot of each instance. */
  private added: number[] = [];

  constructor(
    space: Space,
    private readonly program: Program,
  ) {
    const { engine } = space;
    super(engine, [], 0);
    this.kind = program.name;
    this.fires = program.fires;
    this.store = new Store(engine, engine.state, program.name, program.functions);
    this.layout = new Layout(this.store, program.parameters, (term) => space.views(term));
    space.add(this, TRUE);
  }

  /** Adds an instance, whose operands have been compiled. */
  add(items: readonly (readonly Item[])[], guard: Fact): void {
    const at = this.layout.add(items, this.engine.holds(guard) ? TRUE : guard);
    this.added.push(at);
    if (!this.engine.explaining) return;
    const { cells, views } = this.store;
    for (const { event, target } of this.program.plans) {
      if (event !== 'fixed' && event !== 'lost') continue;
      this.eachView(at, target as Target, (slot) => cells[slot] !== 0 && views[slot].expand());
    }
  }

  override attach(): void {
    this.layOut();
    const { engine, runs } = this;
    const heads = new Map<number, number>();
    for (let run = runs.length - 2 * Run.Size; run >= 0; run -= Run.Size) {
      if (runs[run + Run.Wait] === Wait.Nothing) continue;
      const event = runs[run + Run.Cell] * Wait.Count + runs[run + Run.Wait];
      runs[run + Run.Next] = heads.get(event) ?? -1;
      heads.set(event, run);
    }
    for (const run of heads.values()) {
      const wait = runs[run + Run.Wait];
      const view = new View(engine, runs[run + Run.Cell]);
      if (wait === Wait.Rise) view.watchMin(this, run);
      else if (wait === Wait.Fixed) view.watchFixed(this, run);
      else view.watchDomain(this, run);
    }
  }

  /** Runs once. Going both ways settles a chain that was posted in order, which events take quadratic time over. */
  propagate(): boolean {
    const { runs, store, fires } = this;
    for (let run = 0; run + Run.Size < runs.length; run += Run.Size) {
      if (runs[run + Run.Wait] !== Wait.Nothing) continue;
      const fire = fires[runs[run + Run.Trigger]];
      const [first, end] = [runs[run + Run.First], runs[run + Run.Size + Run.First]];
      const entries = this.engine.entryCount;
      if (!fire(store, first, end, 0, 0)) return false;
      if (this.engine.entryCount === entries) continue;
      const { length } = this.program.triggers[runs[run + Run.Trigger]].plans;
      for (let arc = end - length; arc >= first; arc -= length) if (!fire(store, arc, arc + length, 0, 0)) return false;
    }
    return true;
  }

  override notify(run: number, before: number, after: number, cell: Cell): boolean {
    const wait = this.runs[run + Run.Wait];
    if (wait === Wait.Lost) return this.lose(run, before, after, cell);
    // A later event is on its way for a cell that has risen again.
    return (wait === Wait.Rise && this.engine.values[cell] > after) || this.fire(run, 0, 0);
  }

  override explain(why: Reason, _cell: Cell, value: number, payload: number): void {
    const { store, program } = this;
    let note = payload >> 2;
    const noted = (): number => this.engine.state.noted(note++);
    store.arc = payload & Payload.Noted ? noted() | 0 : note;
    store.lost = payload & Payload.Noted ? noted() : Number.NaN;
    store.at = store.instances[store.arc];
    const run = this.runOfArc[store.arc];
    let trigger = this.runs[run + Run.Trigger];
    // With no lost value, it was the trigger for a jump that fired.
    if (program.triggers[trigger].event === 'lost' && Number.isNaN(store.lost)) trigger++;
    const { plans } = program.triggers[trigger];
    const plan = (store.arc - this.runs[run + Run.First]) % plans.length;
    this.explained = program.rules[plans[plan].rule];
    const refuted = payload & Payload.Refuted;
    if (!refuted) why.add(store.cells[store.at], store.offsets[store.at]);
    store.past = why;
    program.explainersOf(trigger)[plan](store, why, noted, refuted ? undefined : value);
    store.past = undefined;
  }

  /** Fires a run and those that follow it, each with its own trigger or, if `skip` is 1, the next. */
  private fire(head: number, skip: number, lost: number): boolean {
    const { runs, fires, store } = this;
    for (let run = head; run >= 0; run = runs[run + Run.Next]) {
      const fire = fires[runs[run + Run.Trigger] + skip];
      if (!fire(store, runs[run + Run.First], runs[run + Run.Size + Run.First], lost, runs[run + Run.Cell]))
        return false;
    }
    return true;
  }

  private lose(run: number, before: number, after: number, cell: Cell): boolean {
    const own = this.runs[run + Run.Cell];
    if (cell >> 1 !== own >> 1) return this.fire(run, 0, new View(this.engine, own).removedBy(cell));
    if (after - before > Jump.Most) return this.fire(run, 1, Number.NaN);
    for (let value = before; value < after; value++) {
      if (!this.fire(run, 0, cell === own ? value : 0 - value)) return false;
    }
    return true;
  }

  /** Visits each view of an instance that a target may stand for. */
  private eachView(at: number, target: Target, visit: (slot: number, position: number, member: number) => void): void {
    const { cells, offsets, tables } = this.store;
    const { slot, isArray, isSet, width } = target.parameter;
    const first = isArray ? cells[at + slot] : at + slot;
    for (let position = 0; position < (isArray ? offsets[at + slot] : 1); position++) {
      const item = first + position * width;
      if (isSet) {
        const { start, elements } = tables[cells[item]];
        for (let member = 0; member < elements.length; member++) visit(start + member, position, elements[member]);
      } else {
        visit(item + target.view, position, 0);
      }
    }
  }

  /** Visits each place where an instance waits for a trigger, always in the same order. */
  private eachWait(
    { event, target, guarded }: Trigger,
    visit: (wait: Wait, cell: Cell, at: number, position: number, member: number, base: number) => void,
  ): void {
    const { cells } = this.store;
    const { values } = this.engine;
    if (event === 'jumped') return;
    const wait =
      event === 'fixed' ? Wait.Fixed : event === 'lost' ? Wait.Lost : event === 'changed' ? Wait.Change : Wait.Rise;
    for (const at of this.added) {
      if (guarded !== (cells[at] !== 0)) continue;
      if (!target) {
        visit(Wait.Nothing, 0, at, 0, 0, 0);
        if (guarded) visit(Wait.Rise, cells[at], at, 0, 0, 0);
      } else {
        this.eachView(at, target, (slot, position, member) => {
          const cell = cells[slot] ^ (event === 'max' ? 1 : 0);
          if (values[cell] + values[cell ^ 1] < 0) visit(wait, cell, at, position, member, this.store.offsets[slot]);
        });
      }
    }
  }

  /** Sorts the arcs into runs: one pass counts them, and a second puts them in place. */
  private layOut(): void {
    const { store } = this;
    const runs: number[] = [];
    const runOfVisit: number[] = [];
    for (const [number, trigger] of this.program.triggers.entries()) {
      const runOfCell = new Map<Cell, number>();
      this.eachWait(trigger, (wait, cell) => {
        if (!runOfCell.has(cell)) runOfCell.set(cell, runs.push(0, number, wait, cell, -1) - Run.Size);
        const run = runOfCell.get(cell) as number;
        runs[run + Run.First] += trigger.plans.length;
        runOfVisit.push(run);
      });
    }
    let count = 0;
    runs.push(0, 0, 0, 0, -1);
    for (let run = 0; run < runs.length; run += Run.Size) [runs[run], count] = [count, count + runs[run]];
    this.runs = Int32Array.from(runs);
    this.runOfArc = new Int32Array(count);
    store.instances = new Int32Array(count);
    store.positions = new Int32Array(count);
    store.members = new Float64Array(count);
    store.bases = new Float64Array(count);
    store.targets = new Int32Array(count);
    store.shifts = new Float64Array(count);
    let visits = 0;
    for (const trigger of this.program.triggers) {
      const aims = trigger.plans.map(({ aim }) => aim && closureOf(aim));
      this.eachWait(trigger, (_wait, _cell, at, position, member, base) => {
        const run = runOfVisit[visits++];
        aims.forEach((aim, plan) => {
          const arc = runs[run + Run.First]++;
          this.runOfArc[arc] = run;
          store.instances[arc] = at;
          store.positions[arc] = position;
          store.members[arc] = member;
          store.bases[arc] = base;
          if (!aim) return;
          store.arc = arc;
          store.at = at;
          const slot = aim(store);
          store.targets[arc] = store.cells[slot] ^ (trigger.plans[plan].conclusion?.is === '<=' ? 1 : 0);
          store.shifts[arc] = store.offsets[slot];
        });
      });
    }
    this.added = [];
  }
}
