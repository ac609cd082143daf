import type { Reason } from '@pecos/core';
import type { Atom } from './expression.js';
import { closureOf } from './interpret.js';
import type { Plan } from './plan.js';
import type { Store } from './store.js';

/**
 * Gives the premises of a firing as its reason. The store must be at the firing's arc, with `why` as its past.
 * `noted` yields the value of each loop's name. `needed` is the value asked of the raised cell, or nothing if the
 * guard was falsified instead.
 */
export type Explain = (store: Store, why: Reason, noted: () => number, needed: number | undefined) => void;

function addFact(store: Store, why: Reason, slot: number, is: Atom['is'], value: number): void {
  if (store.cells[slot] === 0) return;
  const view = store.views[slot];
  if (is === '>=') why.atLeast(view, value);
  else if (is === '<=') why.atMost(view, value);
  else if (is === '=') why.fixed(view);
  else why.differs(view, value);
}

/** Nothing is stored at a firing but its arc and loop names: its bindings are made again, from the past. */
export function explainer({ steps, premises, wholes, conclusion, slack }: Plan): Explain {
  const bindings = steps.flatMap(({ kind, name, expr }) =>
    kind === 'test' ? [] : { name, read: kind === 'let' ? closureOf(expr, true) : undefined },
  );
  const close = ({ target, is, value }: Atom) => ({
    slot: closureOf(target.slot, true),
    is,
    value: closureOf(value, true),
  });
  const facts = premises.map((premise) => ({
    ...close(premise),
    easing: slack?.includes(premise) ? (premise.is === '>=' ? -1 : 1) : 0,
  }));
  const sets = wholes.map(({ op, args }) => ({ op, slot: closureOf(args[0], true) }));
  const result = conclusion && close(conclusion);
  return (store, why, noted, needed) => {
    for (const { name, read } of bindings) store.names[name] = read ? read(store) : noted();
    let spare = 0;
    if (result && (slack || needed === undefined)) {
      const slot = result.slot(store);
      const { is } = result;
      let least = needed;
      if (least === undefined) {
        const twin = store.cells[slot] ^ (is === '>=' ? 1 : 0);
        if (is === '!=') addFact(store, why, slot, '=', 0);
        else why.add(twin, why.past(twin));
        least = 1 - why.past(twin);
      }
      if (slack) {
        // Compared as values of the view: as a value of the cell, a conclusion may pass 2^53 and be rounded.
        const sign = is === '>=' ? 1 : -1;
        const excess = sign * result.value(store) - (least + sign * store.offsets[slot]);
        if (excess > 0 && excess <= Number.MAX_SAFE_INTEGER) spare = excess;
      }
    }
    // A premise that is eased past 2^53 holds of every value, so rounding it does no harm.
    for (const { slot, is, value, easing } of facts) {
      addFact(store, why, slot(store), is, value(store) + easing * spare);
    }
    for (const { op, slot } of sets) {
      const at = slot(store);
      if (op === 'domain') {
        if (store.cells[at] !== 0) why.domain(store.views[at]);
        continue;
      }
      const { start, elements } = store.tables[store.cells[at]];
      for (let member = start; member < start + elements.length; member++) {
        if (op === 'lower') addFact(store, why, member, '>=', store.min(member));
        else addFact(store, why, member, '<=', store.max(member));
      }
    }
  };
}
