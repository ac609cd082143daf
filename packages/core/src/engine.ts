import { Agenda } from './agenda.js';
import { grown, loosen } from './arrays.js';
import { Clauses } from './clauses.js';
import { Demon } from './demon.js';
import { DemonWatches, fixedList, holeList, riseList, Tag } from './demon-watches.js';
import type { Cell } from './fact.js';
import { Cause, Entry, Flag } from './layout.js';
import { Points } from './points.js';
import { DEFAULT_REASON, Reason } from './reason.js';
import { State } from './state.js';
import { Trail } from './trail.js';

/** How propagation ended. After `'paused'`, calling `propagate` again goes on from where it stopped. */
export type Propagation = 'fixpoint' | 'failed' | 'paused';

/** The work of the demons of one kind. */
export interface KindStatistics {
  /** How many demons there are. */
  demons: number;
  /** How often they ran or were notified. */
  runs: number;
  /** How often they failed. */
  failures: number;
}

/** What each level remembers, to be restored when the search returns to it. */
const enum Mark {
  Entries = 0,
  Saved = 1,
  Notes = 2,
  Undos = 3,
  Size = 4,
}

const enum Pace {
  /** Steps between looks at the clock. A demon of priority p counts as 4^p steps. */
  Fuel = 1024,
  /** Root propagation drops its trail when it grows this far beyond four entries per cell. */
  RootEntries = 1 << 16,
}

/** Propagation and backtracking over cells, for one search. */
export class Engine extends Trail {
  /** Numbers that backtracking restores. */
  readonly state: State = new State();
  /** The clauses, given and learned. */
  readonly clauses: Clauses = new Clauses(this);
  /** How many decisions are open. Zero is the root. */
  level = 0;
  /** The `performance.now()` after which `propagate` pauses. */
  deadline = Number.POSITIVE_INFINITY;
  /** @internal */
  readonly points: Points;

  private readonly demons: Demon[] = [];
  private readonly unattached: Demon[] = [];
  private readonly agenda = new Agenda();
  private readonly watches = new DemonWatches();
  /** Runs and failures of each demon. */
  private counters = new Float64Array(128);
  private marks = new Int32Array(64 * Mark.Size);
  /** What to undo: a demon to revive (its id), a watch to drop (its list, complemented), or an action. */
  private readonly undos: (number | (() => void))[] = [];
  private readonly lazyReason = new Reason(this);
  private readonly eagerReason = new Reason(this);
  /** The first entry that has not woken its demons yet. */
  private head = 0;
  private fuel: number = Pace.Fuel;
  private burnt = 0;
  private failed = false;

  /** @internal */
  constructor(
    /** Whether reasons will be asked for. If not, a demon need not prepare them. */
    readonly explaining: boolean,
  ) {
    super();
    this.points = new Points(this, this.state, explaining);
    loosen(this, this.state, this.points, this.agenda, this.watches, this.lazyReason);
    // All constants share this pair, so it must never get points: removing its value fails through a bound.
    this.points.mark(this.newPair(0, 0), Flag.Binary);
  }

  /** A measure of the work done so far. Unlike time, it is the same in every run, wherever that pauses. */
  get steps(): number {
    return this.burnt + Pace.Fuel - this.fuel;
  }

  /** @internal Registers a demon, and attaches it at the next propagation unless it is to wait for its guard. */
  register(demon: Demon, attach: boolean): void {
    demon.id = this.demons.push(demon) - 1;
    this.agenda.register(demon.id, demon.priority);
    if (demon.id * 2 === this.counters.length) this.counters = grown(this.counters, 0);
    if (attach) this.unattached.push(demon);
    if (this.level > 0) this.onBacktrack(() => this.demons.pop());
  }

  /** Wakes a demon when a cell rises; with a tag from zero up, calls its `notify` instead. */
  watch(cell: Cell, demon: Demon, tag?: number): void {
    if (this.values[cell] + this.values[cell ^ 1] === 0) return;
    this.flags[cell] |= Flag.Watched;
    this.enlist(riseList(cell), demon, tag);
  }

  /** @internal */
  enlist(list: number, demon: Demon, tag: number | undefined): void {
    this.watches.add(list, demon.id, tag ?? (demon.idempotent ? Tag.WakeUnlessOwn : Tag.Wake));
    if (this.level > 0) this.undos.push(~list);
  }

  /** Makes a demon run, once the cheaper ones have. */
  schedule(demon: Demon): void {
    this.agenda.schedule(demon.id);
  }

  /** Lets a demon whose constraint is sure to hold rest until the search backtracks. Returns true, for it to return. */
  retire(demon: Demon): boolean {
    if (this.agenda.isRetired(demon.id)) return true;
    this.agenda.retire(demon.id);
    if (this.level > 0) this.undos.push(demon.id);
    return true;
  }

  /** Runs `action` when the search backtracks past this point. For anything frequent, use `state`. */
  onBacktrack(action: () => void): void {
    if (this.level > 0) this.undos.push(action);
  }

  /** Removes one value from a cell's pair: `View.remove` for demons that keep bare cells. */
  remove(cell: Cell, value: number, payload = 0): boolean {
    const values = this.values;
    const min = values[cell];
    const max = 0 - values[cell ^ 1];
    if (value < min || value > max) return true;
    if (this.flags[cell] & Flag.Binary) {
      if (value === this.roots[cell]) return this.push(cell, value + 1, this.cause, payload);
      return this.push(cell ^ 1, 1 - value, this.cause, payload);
    }
    const point = this.points.find(cell, value) || this.points.create(cell, value);
    if (this.values[point ^ 1] === 0) return true;
    return this.push(point ^ 1, 0, this.cause, payload) && (min < max || this.points.skipHoles(cell));
  }

  /** Opens a level by deciding a fact, which must not be excluded. Propagation must be at its fixpoint. */
  decide(cell: Cell, value: number): void {
    if (this.level === 0) this.clauses.tidy();
    const at = this.level++ * Mark.Size;
    if (at === this.marks.length) this.marks = grown(this.marks, 0);
    const { marks, state } = this;
    marks[at + Mark.Entries] = this.entryCount;
    marks[at + Mark.Saved] = state.savedCount;
    marks[at + Mark.Notes] = state.noteCount;
    marks[at + Mark.Undos] = this.undos.length;
    state.descend();
    this.impose(cell, value);
  }

  /**
   * Makes a fact hold at the present level, with no reason; if it cannot, the next propagation fails. A search
   * that asks for reasons may do this only at the root.
   */
  impose(cell: Cell, value: number): void {
    if (value > this.values[cell] && !this.push(cell, value, Cause.Decision, 0)) this.failed = true;
  }

  /** The first trail entry of a level from one up. */
  startOf(level: number): number {
    return this.marks[(level - 1) * Mark.Size + Mark.Entries];
  }

  /** Returns to the state just before the decision that followed `level`. */
  backtrack(level: number): void {
    if (level >= this.level) return;
    const { marks, undos } = this;
    const at = level * Mark.Size;
    this.agenda.clear();
    if (this.unattached.length > 0) this.unattached.length = 0;
    this.rewind(marks[at + Mark.Entries]);
    this.state.restore(marks[at + Mark.Saved], marks[at + Mark.Notes], level === 0);
    for (let left = undos.length - marks[at + Mark.Undos]; left > 0; left--) {
      const undo = undos.pop() as number | (() => void);
      if (typeof undo !== 'number') undo();
      else if (undo >= 0) this.agenda.revive(undo);
      else this.watches.removeLast(~undo);
    }
    this.head = this.entryCount;
    this.level = level;
    this.failed = false;
  }

  /** Runs clauses and demons until nothing changes, a domain empties, or the deadline passes. */
  propagate(): Propagation {
    if (this.failed) return 'failed';
    for (;;) {
      if (this.fuel < 0 && this.refuel()) return 'paused';
      if (this.head < this.entryCount) {
        this.fuel--;
        if (this.dispatch(this.head++)) continue;
        break;
      }
      if (this.unattached.length > 0 && !this.attachAll()) return 'paused';
      const id = this.agenda.take();
      this.fuel--;
      if (id < 0) {
        if (this.level === 0) this.settleRoot();
        return 'fixpoint';
      }
      this.fuel -= 1 << (2 * this.agenda.priorityOf(id));
      this.cause = id;
      this.counters[id * 2]++;
      if (!this.demons[id].propagate()) break;
    }
    if (this.conflictCause >= 0) this.counters[this.conflictCause * 2 + 1]++;
    this.failed = true;
    return 'failed';
  }

  /** Counts work done outside propagation, or in a long run of a demon, so that the clock is read in time. */
  spend(steps: number): void {
    this.fuel -= steps;
  }

  /** Begins a reason in the present, for a narrowing that could not be explained later. End it with `save`. */
  because(): Reason {
    return this.eagerReason.begin(this.entryCount);
  }

  /** The facts that made an entry's cell reach `value`. The result is overwritten by the next call. */
  explain(entry: number, value: number): Reason {
    const entries = this.entries;
    const at = entry * Entry.Size;
    const why = this.lazyReason.begin(entry);
    this.ask(why, entries[at + Entry.Cell], value, entries[at + Entry.Cause], entries[at + Entry.Payload]);
    return why;
  }

  /** After a failure, facts that hold and cannot hold together. The result is overwritten by the next call. */
  explainFailure(): Reason {
    const why = this.lazyReason.begin(this.entryCount);
    const cell = this.conflictCell;
    const opposite = this.values[cell ^ 1];
    this.ask(why, cell, 1 - opposite, this.conflictCause, this.conflictPayload);
    why.add(cell ^ 1, opposite);
    return why;
  }

  /** The pair that a cell is about: its own, or for the fact `x = v`, that of `x`. */
  subjectOf(cell: Cell): Cell {
    return this.flags[cell] & Flag.Point ? this.points.ownerOf(cell) : cell & ~1;
  }

  /** The value `v`, given a cell of the fact `x = v`. */
  valueOfPoint(cell: Cell): number {
    return this.points.valueOfPoint(cell);
  }

  /** The demon that raised a trail entry, if a demon did. After a failure, entry `entryCount` is the refused rise. */
  demonOf(entry: number): Demon | undefined {
    const cause = entry === this.entryCount ? this.conflictCause : this.entries[entry * Entry.Size + Entry.Cause];
    return cause < 0 ? undefined : this.demons[cause];
  }

  /** The work done so far, by kind of demon. */
  statistics(): Map<string, KindStatistics> {
    const kinds = new Map<string, KindStatistics>();
    for (const { id, kind } of this.demons) {
      const total = kinds.get(kind) ?? { demons: 0, runs: 0, failures: 0 };
      total.demons++;
      total.runs += this.counters[id * 2];
      total.failures += this.counters[id * 2 + 1];
      kinds.set(kind, total);
    }
    return kinds;
  }

  private ask(why: Reason, cell: Cell, value: number, cause: number, payload: number): void {
    if (cause === Cause.Clause) {
      this.clauses.explain(why, payload, cell);
    } else if (cause >= 0) {
      const demon = this.demons[cause];
      if (payload >= 0) demon.explain(why, cell, value, payload);
      else if (payload === DEFAULT_REASON) Demon.prototype.explain.call(demon, why, cell, value, 0);
      else why.restore(payload);
      why.fact(demon.guard);
    } else if (cause !== Cause.Decision) {
      this.points.explain(why, cell, value, cause, payload);
    }
  }

  /** Tells points, clauses and demons about one entry. */
  private dispatch(entry: number): boolean {
    const cell = this.entries[entry * Entry.Size + Entry.Cell];
    const flags = this.flags[cell];
    const before = this.changes[entry * 2];
    const after = this.changes[entry * 2 + 1];
    if (flags & (Flag.Dense | Flag.Sparse) && !this.points.boundRose(cell, before, after)) return false;
    if (flags & Flag.Point && !this.dispatchPoint(cell, entry)) return false;
    if (flags & Flag.Clauses && !this.clauses.rose(cell, before, after)) return false;
    if (flags & Flag.Watched && !this.wake(riseList(cell), entry)) return false;
    const fixes = flags & Flag.Fixed && after + this.values[cell ^ 1] === 0 && this.latest[cell ^ 1] < entry;
    return !fixes || this.wake(fixedList(cell), entry);
  }

  private dispatchPoint(cell: Cell, entry: number): boolean {
    const cause = this.entries[entry * Entry.Size + Entry.Cause];
    if (cause === Cause.Passed || cause === Cause.Met) return true;
    const { points, values } = this;
    if ((cell & 1) === 0) return points.assigned(cell);
    const pair = points.ownerOf(cell);
    const value = points.valueOfPoint(cell);
    if (!points.removed(pair, value)) return false;
    const inside = value > values[pair] && value + values[pair + 1] < 0;
    return !inside || holeList(pair) * 2 >= this.watches.spans.length || this.wake(holeList(pair), entry);
  }

  private wake(list: number, entry: number): boolean {
    const { spans, items } = this.watches;
    const { agenda } = this;
    const cause = this.entries[entry * Entry.Size + Entry.Cause];
    const end = spans[list * 2 + 1];
    this.fuel -= (end - spans[list * 2]) >> 2;
    for (let at = spans[list * 2]; at < end; at += 2) {
      const id = items[at];
      const tag = items[at + 1];
      if (tag < 0) {
        if (tag === Tag.Wake || id !== cause) agenda.schedule(id);
      } else if (!agenda.isRetired(id)) {
        const changes = this.changes;
        this.cause = id;
        this.counters[id * 2]++;
        if (!this.demons[id].notify(tag, changes[entry * 2], changes[entry * 2 + 1], this.cellOf(entry))) return false;
      }
    }
    return true;
  }

  /** Attaching waits until every entry is dispatched, so that no demon hears of a change that it has already read. */
  private attachAll(): boolean {
    const { unattached } = this;
    for (let count = 1; count <= unattached.length; count++) {
      unattached[count - 1].attach();
      this.schedule(unattached[count - 1]);
      if (count % Pace.Fuel === 0 && performance.now() >= this.deadline) {
        unattached.splice(0, count);
        return false;
      }
    }
    unattached.length = 0;
    return true;
  }

  /** Returns whether it is time to pause. */
  private refuel(): boolean {
    this.burnt = this.steps;
    this.fuel = Pace.Fuel;
    if (this.level === 0 && this.head > Pace.RootEntries + 4 * this.cellCount) this.settleRoot();
    return this.deadline !== Number.POSITIVE_INFINITY && performance.now() >= this.deadline;
  }

  private settleRoot(): void {
    if (this.head > 0) this.forget(this.head);
    this.head = 0;
    this.state.noteCount = 0;
  }
}
