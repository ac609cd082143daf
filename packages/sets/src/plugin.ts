import { definePlugin, type Model, type Plugin, type Relations, type Space, type View } from '@pecos/core';
import { setRelations } from './relations.js';
import { SetExpr, type SetLike } from './set-expr.js';
import { toUniverse } from './universe.js';

/** A set variable: an unknown subset of its universe. Make one with `model.set`. */
export class SetVar<T = unknown> extends SetExpr<T> {
  /** What rules can say of a set: `subset`, `superset`, `has` and `lacks`. */
  static get relations(): Relations<SetLike, SetExpr> {
    return setRelations((universe) => new SetVar(universe));
  }

  readonly kind = 'set';

  compile(space: Space): readonly View[] {
    return this.universe.map(() => space.newView(0, 1));
  }
}

/** What {@link sets} adds to a model. */
export interface SetMethods {
  /** A variable whose value is a subset of `universe`, which may hold any values, other variables included. */
  set<T>(universe: Iterable<T>, name?: string): SetVar<T>;
}

function install(model: Model): SetMethods {
  return { set: (universe, name) => model.declare(new SetVar(toUniverse(universe)), name) };
}

/** The plugin for set variables. */
export const sets: Plugin<SetMethods> = /* @__PURE__ */ definePlugin({ name: '@pecos/sets', install });
