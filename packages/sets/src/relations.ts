import type { Relations } from '@pecos/core';
import { asSet, type SetExpr, type SetLike } from './set-expr.js';

/** The relations of sets in the rule language. `make` is passed in, since the class of variables imports this. */
export function setRelations(make: (universe: number[]) => SetExpr): Relations<SetLike, SetExpr> {
  return {
    accept: asSet,
    sample: (model, size) => model.declare(make([0, 1, 2, 3].slice(0, size + 1))),
    members: (set) => set.universe,
    named: { subset: 'subset', superset: 'superset', has: 'has', lacks: 'lacks' },
  };
}
