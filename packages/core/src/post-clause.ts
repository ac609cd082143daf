import { LocalClause } from './core-demons.js';
import type { Engine } from './engine.js';
import { type Cell, Fact } from './fact.js';

const enum Clause {
  /** Up to this length, looking for a repeated cell by a scan is faster than a map. */
  Short = 16,
}

/** Makes one of the facts hold unless the guard is false, leaving out what is settled and merging facts on one cell. */
export function postClause(engine: Engine, facts: readonly Fact[], guard: Fact): void {
  const { values } = engine;
  const cells: Cell[] = [];
  const bounds: number[] = [];
  const places = facts.length > Clause.Short ? new Map<Cell, number>() : undefined;
  for (let at = 0; at <= facts.length; at++) {
    const cell = at < facts.length ? facts[at].cell : guard.cell ^ 1;
    const bound = at < facts.length ? facts[at].value : 1 - guard.value;
    if (values[cell] >= bound) return;
    if (values[cell ^ 1] + bound > 0) continue;
    const opposite = places ? (places.get(cell ^ 1) ?? -1) : cells.indexOf(cell ^ 1);
    if (opposite >= 0 && bounds[opposite] + bound <= 1) return;
    const same = places ? (places.get(cell) ?? -1) : cells.indexOf(cell);
    if (same >= 0) {
      bounds[same] = Math.min(bounds[same], bound);
    } else {
      places?.set(cell, cells.length);
      cells.push(cell);
      bounds.push(bound);
    }
  }
  if (cells.length === 0) engine.impose(0, 1);
  else if (cells.length === 1) engine.impose(cells[0], bounds[0]);
  else if (engine.level === 0) engine.clauses.add(cells, bounds, cells.length);
  else {
    const merged = cells.map((cell, at) => new Fact(cell, bounds[at]));
    engine.register(new LocalClause(engine, merged), true);
  }
}
