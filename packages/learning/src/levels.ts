import type { Engine } from '@pecos/core';
import { fitted } from './arrays.js';

/** The level of each trail entry, filled in when a failure asks, so that propagation does not pay for it. */
export class Levels {
  /** The level of each entry; valid after `update`. */
  of = new Int32Array(1024);
  /** Entries before this one are taken for granted, like the root. */
  granted = 0;
  private known = 0;

  constructor(private readonly engine: Engine) {}

  update(): void {
    const { engine } = this;
    this.of = fitted(this.of, engine.entryCount);
    const levels = this.of;
    let entry = engine.entryCount - 1;
    for (let level = engine.level; entry >= this.known; level--) {
      for (const first = Math.max(this.known, engine.startOf(level)); entry >= first; entry--) levels[entry] = level;
    }
    this.known = engine.entryCount;
  }

  /** Call after each backtrack. */
  truncate(): void {
    this.known = this.engine.level === 0 ? 0 : Math.min(this.known, this.engine.entryCount);
  }
}
