import type { Target } from './expression.js';
import type { Event, Plan } from './plan.js';

const enum Fuse {
  /** More plans than this make a function too long for V8 to inline what it calls. */
  Most = 8,
}

/**
 * The plans that one event sets off in one instance. They run as one function, since a call costs more than most
 * firings. An instance has an arc for each, and those stand side by side. A `lost` trigger is followed by its `jumped`.
 */
export interface Trigger {
  readonly event: Event | undefined;
  readonly target: Target | undefined;
  /** Whether it is for the instances that have a guard. Those without one get code that never asks. */
  readonly guarded: boolean;
  readonly plans: readonly Plan[];
}

/** Groups plans by their event, once for instances without a guard and once for those with one. */
export function triggersOf(plans: readonly Plan[]): Trigger[] {
  return [false, true].flatMap((guarded) => {
    const groups = new Map<string, number[]>();
    for (const [number, { event, target, onlyIfGuarded }] of plans.entries()) {
      if (event === 'jumped' || (onlyIfGuarded && !guarded)) continue;
      const key = `${event} ${target?.parameter.number} ${target?.view}`;
      groups.set(key, [...(groups.get(key) ?? []), number]);
    }
    const triggers: Trigger[] = [];
    for (const group of groups.values()) {
      while (group.length > 0) {
        const numbers = group.splice(0, Fuse.Most);
        for (const skip of plans[numbers[0]].event === 'lost' ? [0, 1] : [0]) {
          const { event, target } = plans[numbers[0] + skip];
          triggers.push({ event, target, guarded, plans: numbers.map((number) => plans[number + skip]) });
        }
      }
    }
    return triggers;
  });
}
