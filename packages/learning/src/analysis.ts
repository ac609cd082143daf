import type { Cell, Engine, Reason } from '@pecos/core';
import type { Activity } from './activity.js';
import { fitted } from './arrays.js';
import type { Levels } from './levels.js';
import type { Nogood } from './nogood.js';
import type { NogoodStore } from './nogood-store.js';

/**
 * Traces a failure back through lazy reasons to its first unique implication point (Marques-Silva and Sakallah,
 * 1999; Ohrimenko, Stuckey and Codish, 2009). Each entry is explained only as far as the value that is needed of it.
 */
export class Analysis {
  /** The latest level with a part in the failure; set by `begin`. */
  level = 0;
  /** For each marked entry, the value that its cell must reach. */
  private needs = new Float64Array(1024);
  private marks = new Uint8Array(1024);
  /** The first entry of `level`, how many marked entries lie from there on, and the newest of them. */
  private start = 0;
  private open = 0;
  private newest = 0;

  constructor(
    private readonly engine: Engine,
    private readonly levels: Levels,
    private readonly nogood: Nogood,
    private readonly activity: Activity,
    private readonly store: NogoodStore,
  ) {}

  /** Finds the level of the facts that failed together. Follow with `resolve` or `decisions`, or with neither. */
  begin(why: Reason): void {
    const { engine, levels } = this;
    levels.update();
    this.needs = fitted(this.needs, engine.entryCount);
    this.marks = fitted(this.marks, engine.entryCount);
    let newest = -1;
    for (let at = 0; at < why.length; at++) newest = Math.max(newest, engine.entryOf(why.cells[at], why.values[at]));
    this.newest = newest;
    this.level = newest < 0 ? 0 : levels.of[newest];
  }

  /** Fills the nogood; its first fact is the only one of `level`. */
  resolve(why: Reason): void {
    const { engine, nogood, marks, needs, store } = this;
    this.start = engine.startOf(this.level);
    this.open = 0;
    nogood.length = 1;
    store.used(engine.clauses.behind(engine.entryCount));
    this.markAll(why);
    let entry = this.newest;
    for (; ; entry--) {
      if (marks[entry] === 0) continue;
      marks[entry] = 0;
      if (--this.open === 0) break;
      store.used(engine.clauses.behind(entry));
      this.markAll(engine.explain(entry, needs[entry]));
    }
    nogood.set(0, engine.cellOf(entry), needs[entry], entry);
    for (let at = 1; at < nogood.length; at++) {
      nogood.values[at] = needs[nogood.entries[at]];
      marks[nogood.entries[at]] = 0;
    }
  }

  /** In place of `resolve`, fills the nogood with the decisions up to `level`: weak, but it needs no reason. */
  blameDecisions(): void {
    const { engine, nogood } = this;
    const last = engine.startOf(this.level);
    nogood.length = 0;
    nogood.push(engine.cellOf(last), engine.valueAfter(last), last);
    for (let level = this.levels.granted > 0 ? 2 : 1; level < this.level; level++) {
      const end = engine.startOf(level + 1);
      // The level of the assumptions begins with any number of them.
      for (let entry = engine.startOf(level); entry < end && engine.isDecision(entry); entry++) {
        nogood.push(engine.cellOf(entry), engine.valueAfter(entry), entry);
      }
    }
  }

  /** The entries without a reason that the given facts go back to. */
  decisions(why: Reason): number[] {
    const { engine, marks, needs } = this;
    const decisions: number[] = [];
    this.start = 0;
    this.markAll(why);
    for (let entry = this.newest; entry >= 0; entry--) {
      if (marks[entry] === 0) continue;
      marks[entry] = 0;
      if (engine.isDecision(entry)) decisions.push(entry);
      else this.markAll(engine.explain(entry, needs[entry]));
    }
    return decisions;
  }

  private markAll(why: Reason): void {
    const { cells, values, length } = why;
    for (let at = 0; at < length; at++) this.mark(cells[at], values[at]);
  }

  private mark(cell: Cell, value: number): void {
    const entry = this.engine.entryOf(cell, value);
    if (entry < this.levels.granted) return;
    if (this.marks[entry] !== 0) {
      if (value > this.needs[entry]) this.needs[entry] = value;
      return;
    }
    this.marks[entry] = 1;
    this.needs[entry] = value;
    this.activity.bump(cell, value);
    if (entry >= this.start) this.open++;
    else this.nogood.push(cell, value, entry);
  }
}
