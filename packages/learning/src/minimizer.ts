import type { Cell, Engine } from '@pecos/core';
import { fitted } from './arrays.js';
import type { Levels } from './levels.js';
import { Nogood } from './nogood.js';

const enum Effort {
  /** How many reasons deep a fact is traced. */
  Depth = 24,
}

/**
 * Shortens a nogood, first by what its facts say about each other (Feydy and Stuckey, 2009), then by dropping those
 * whose reasons lead back to the rest (Sörensson and Biere, 2009). The first fact always stays.
 */
export class Minimizer {
  /** For each cell, one more than the place of its fact in the nogood; zero if it has none. */
  private places = new Int32Array(256);
  /** For each pair, one more than the place of a fact `x = v` about it. */
  private assignments = new Int32Array(128);
  /** For each entry, the round in which it was found to follow from the nogood, or, negated, not to. */
  private verdicts = new Int32Array(1024);
  /** For each entry that follows, the value up to which it does. */
  private proved = new Float64Array(1024);
  /** For each level, the round in which the nogood last had a fact of it, and the oldest such entry. */
  private levelRounds = new Int32Array(256);
  private levelFirsts = new Int32Array(256);
  private round = 0;
  /** The reasons that are being traced, one on top of the other. */
  private readonly stack = new Nogood();
  private dropped = new Uint8Array(64);

  constructor(
    private readonly engine: Engine,
    private readonly levels: Levels,
    private readonly nogood: Nogood,
  ) {}

  minimize(): void {
    const { engine, nogood } = this;
    if (++this.round === 2 ** 31 - 1) {
      this.round = 1;
      this.verdicts.fill(0);
      this.levelRounds.fill(0);
    }
    this.places = fitted(this.places, engine.cellCount);
    this.assignments = fitted(this.assignments, engine.cellCount >> 1);
    this.verdicts = fitted(this.verdicts, engine.entryCount);
    this.proved = fitted(this.proved, engine.entryCount);
    this.levelRounds = fitted(this.levelRounds, engine.level + 1);
    this.levelFirsts = fitted(this.levelFirsts, engine.level + 1);
    this.dropped = fitted(this.dropped, nogood.length);
    this.dropSubsumed();
    const { dropped, places } = this;
    this.noteLevels();
    for (let at = 1; at < nogood.length; at++) {
      if (dropped[at] === 0 && this.follows(nogood.entries[at], nogood.values[at], 0)) dropped[at] = 1;
    }
    let kept = 0;
    for (let at = 0; at < nogood.length; at++) {
      places[nogood.cells[at]] = 0;
      if (dropped[at] === 0) nogood.copy(at, kept++);
    }
    nogood.length = kept;
  }

  /** The number of levels among the nogood's facts: its literal block distance (Audemard and Simon, 2009). */
  countLevels(): number {
    const { nogood, levelRounds, round } = this;
    let count = 0;
    for (let at = 0; at < nogood.length; at++) {
      const level = this.levels.of[nogood.entries[at]];
      if (levelRounds[level] === round) count++;
      levelRounds[level] = 0;
    }
    return count;
  }

  private dropSubsumed(): void {
    const { engine, places, assignments, dropped } = this;
    const { cells, values, length } = this.nogood;
    for (let at = 0; at < length; at++) {
      const cell = cells[at];
      const rival = places[cell] - 1;
      dropped[at] = rival >= 0 && values[rival] > values[at] ? 1 : 0;
      if (dropped[at] === 1) continue;
      if (rival >= 0) dropped[rival] = 1;
      places[cell] = at + 1;
      const subject = engine.subjectOf(cell);
      if ((cell & 1) === 0 && subject !== cell) assignments[subject >> 1] = at + 1;
    }
    for (let at = 1; at < length; at++) {
      if (dropped[at] === 1 || !this.isSubsumed(cells[at], at)) continue;
      dropped[at] = 1;
      places[cells[at]] = 0;
    }
    for (let at = 0; at < length; at++) assignments[engine.subjectOf(cells[at]) >> 1] = 0;
  }

  /** `x = v` says all about `x`, and a bound says `x ≠ v` of the values beyond it. */
  private isSubsumed(cell: Cell, at: number): boolean {
    const { engine, places } = this;
    const subject = engine.subjectOf(cell);
    const assignment = this.assignments[subject >> 1];
    // A failure may rest on two facts that contradict each other; then neither follows from the other.
    if (assignment !== 0) return assignment !== at + 1 && this.agrees(this.nogood.cells[assignment - 1], cell, at);
    if (subject === (cell & ~1)) return false;
    const value = engine.valueOfPoint(cell);
    const { values } = this.nogood;
    if (places[subject] !== 0 && values[places[subject] - 1] > value) return true;
    return places[subject + 1] !== 0 && values[places[subject + 1] - 1] + value > 0;
  }

  /** Whether the fact at `at`, on `cell`, holds for the value that a true point gives its subject. */
  private agrees(point: Cell, cell: Cell, at: number): boolean {
    const { engine } = this;
    if (engine.subjectOf(cell) !== (cell & ~1)) return (cell & 1) === 1;
    const value = engine.valueOfPoint(point);
    return (cell & 1 ? 0 - value : value) >= this.nogood.values[at];
  }

  private noteLevels(): void {
    const { nogood, levelRounds, levelFirsts, round } = this;
    for (let at = 0; at < nogood.length; at++) {
      if (this.dropped[at] === 1) continue;
      const entry = nogood.entries[at];
      const level = this.levels.of[entry];
      if (levelRounds[level] !== round || entry < levelFirsts[level]) levelFirsts[level] = entry;
      levelRounds[level] = round;
    }
  }

  /** Whether the reason for an entry's cell reaching `value` follows from older facts of the nogood, or its first. */
  private follows(entry: number, value: number, depth: number): boolean {
    const { engine, nogood, stack, verdicts, round } = this;
    const levels = this.levels.of;
    // An entry rests on its level's decision, so it can only follow from an older fact of that level.
    if (depth > Effort.Depth || entry <= this.levelFirsts[levels[entry]] || engine.isDecision(entry)) return false;
    const why = engine.explain(entry, value);
    const bottom = stack.length;
    let holds = true;
    for (let at = 0; at < why.length && holds; at++) {
      const cell = why.cells[at];
      const needed = why.values[at];
      const place = this.places[cell] - 1;
      // Only older facts may be relied on, or two facts could each be dropped for following from the other.
      if (place >= 0 && nogood.values[place] >= needed && (place === 0 || nogood.entries[place] < entry)) continue;
      const cause = engine.entryOf(cell, needed);
      if (cause < this.levels.granted || (verdicts[cause] === round && this.proved[cause] >= needed)) continue;
      holds = verdicts[cause] !== 0 - round && this.levelRounds[levels[cause]] === round;
      stack.push(cell, needed, cause);
    }
    const top = stack.length;
    for (let at = bottom; at < top && holds; at++) holds = this.follows(stack.entries[at], stack.values[at], depth + 1);
    stack.length = bottom;
    verdicts[entry] = holds ? round : 0 - round;
    this.proved[entry] = value;
    return holds;
  }
}
