import { type Expr, namesOf } from './expression.js';
import type { Fire } from './generate.js';
import { exact, lastOf, OPERATIONS } from './operations.js';
import type { Plan, Step } from './plan.js';
import { Payload, type Store } from './store.js';

/** An expression as a tree of closures (Feeley and Lapalme, 1987), which needs no code made from text. */
export type Closure<Result = number> = (store: Store) => Result;

/** The closure of an expression. Only with `anyTime` does it heed `store.past`. */
export function closureOf(expr: Expr, anyTime = false): Closure {
  const { op, args, value } = expr;
  if (op === 'number' || op === 'literal') return () => value;
  if (op === 'name') return (store) => store.names[value];
  if (op === 'slot') return (store) => store.at + value;
  if (op === 'position') return (store) => store.positions[store.arc];
  if (op === 'member') return (store) => store.members[store.arc];
  if (op === 'lost') return (store) => store.lost;
  const operands = args.map((arg) => closureOf(arg, anyTime));
  const [a, b] = operands;
  if (args[0]?.op === 'slot' && !anyTime) {
    const slot = args[0].value;
    if (op === 'min') return ({ engine, cells, offsets, at }) => engine.values[cells[at + slot]] + offsets[at + slot];
    if (op === 'max')
      return ({ engine, cells, offsets, at }) => offsets[at + slot] - engine.values[cells[at + slot] ^ 1];
    if (op === 'constant') return (store) => store.offsets[store.at + slot];
    if (op === 'slotOf') return (store) => store.tables[store.cells[store.at + slot]].slotOf(b(store));
  }
  if (op === 'add') return (store) => exact(store, a(store) + b(store));
  if (op === 'subtract') return (store) => exact(store, a(store) - b(store));
  const operation = OPERATIONS[op] as (store: Store, ...operands: unknown[]) => number;
  if (args.length === 1) return (store) => operation(store, a(store));
  if (args.length === 2) return (store) => operation(store, a(store), b(store));
  const c = operands[2];
  if (args.length === 3) return (store) => operation(store, a(store), b(store), c(store));
  return (store) => operation(store, ...operands.map((operand) => operand(store)));
}

function concluding(plan: Plan, inline: (expr: Expr) => Expr): Closure<boolean> {
  const { conclusion, notes } = plan;
  const looped = plan.steps.flatMap(({ kind, name }) => (kind === 'loop' ? name : []));
  const payloadOf = (store: Store): number => {
    if (!notes) return store.arc * Payload.Scale;
    const payload = store.note(store.arc, store.lost);
    for (const name of looped) store.state.note(store.names[name]);
    return payload;
  };
  if (!conclusion) return (store) => store.raise(store.at, 0, 1, payloadOf(store));
  const place = inline(conclusion.target.slot);
  const fixedSlot = place.op === 'slot' ? place.value : 0;
  const slotOf = closureOf(place);
  const boundOf = closureOf(inline(conclusion.value));
  if (conclusion.is === '!=') {
    return (store) => {
      const slot = fixedSlot > 0 ? store.at + fixedSlot : slotOf(store);
      const value = boundOf(store) - store.offsets[slot];
      if (notes && !store.removes(store.at, slot, value)) return true;
      return store.remove(store.at, store.cells[slot], value, payloadOf(store));
    };
  }
  const side = conclusion.is === '>=' ? 0 : 1;
  return (store) => {
    const slot = fixedSlot > 0 ? store.at + fixedSlot : slotOf(store);
    const cell = store.cells[slot] ^ side;
    const value = side ? store.offsets[slot] - boundOf(store) : boundOf(store) - store.offsets[slot];
    return !store.raises(store.at, cell, value) || store.raise(store.at, cell, value, payloadOf(store));
  };
}

function stepping({ kind, name }: Step, expr: Expr, next: Closure<boolean>): Closure<boolean> {
  if (kind === 'loop' && expr.op === 'range') {
    const [from, to] = expr.args.map((arg) => closureOf(arg));
    return (store) => {
      for (let value = from(store), last = lastOf(store, value, to(store)); value <= last; value++) {
        store.names[name] = value;
        if (!next(store)) return false;
      }
      return true;
    };
  }
  const closure = closureOf(expr);
  if (kind === 'test') return (store) => !closure(store) || next(store);
  if (kind === 'let') {
    return (store) => {
      store.names[name] = closure(store);
      return next(store);
    };
  }
  return (store) => {
    for (const value of (closure as Closure<unknown>)(store) as Iterable<number>) {
      store.names[name] = value;
      if (!next(store)) return false;
    }
    return true;
  };
}

function running(plan: Plan): Closure<boolean> {
  const { steps, conclusion, notes } = plan;
  // A plain read that is used once moves to where it is used. With no loop, nothing changes in between.
  const uses = [...steps.map(({ expr }) => expr), ...(conclusion ? [conclusion.target.slot, conclusion.value] : [])];
  const mentions = uses.flatMap(namesOf);
  const isMoved = ({ kind, name, expr }: Step): boolean =>
    !notes && kind === 'let' && expr.args.length < 2 && mentions.indexOf(name) === mentions.lastIndexOf(name);
  const moved = new Map(steps.filter(isMoved).map(({ name, expr }) => [name, expr]));
  const inline = (expr: Expr): Expr => {
    const meaning = expr.op === 'name' && moved.get(expr.value);
    return meaning ? inline(meaning) : { ...expr, args: expr.args.map(inline) };
  };
  return steps.reduceRight(
    (next, step) => (isMoved(step) ? next : stepping(step, inline(step.expr), next)),
    concluding(plan, inline),
  );
}

/** Does what the generated code for the plans of a trigger does, in the same order. */
export function interpret(plans: readonly Plan[]): Fire {
  const runs = plans.map(running);
  return (store, from, to, lost) => {
    store.lost = lost;
    for (let arc = from, plan = 0; arc < to; arc++) {
      store.arc = arc;
      store.at = store.instances[arc];
      if (!store.isOff(store.at) && !runs[plan](store)) return false;
      if (++plan === runs.length) plan = 0;
    }
    return true;
  };
}
