import { checkList, type Engine, type Fact, PecosError, type Slot, Term, unexpected, type View } from '@pecos/core';
import type { SearchContext } from './context.js';
import type { Domains } from './domains.js';
import { type Brancher, Strategy } from './goal.js';
import { takes, VALUE_ORDERS, type ValueOrder } from './value-orders.js';
import { firstOpen, type Score, VARIABLE_ORDERS, type VariableOrder } from './variable-orders.js';

/** How {@link branch} chooses. */
export interface BranchOptions<Variable extends Term = Term> {
  /** Which variable comes next: a named order, or a function whose lowest result wins. The default is `'input'`. */
  variable?: VariableOrder | ((variable: Variable, domains: Domains) => number);
  /** What to try first: a named order, or a function that returns a value. The default is the domain's own, or `'min'`. */
  value?: ValueOrder | ((variable: Variable, domains: Domains) => Variable extends Term<infer Value> ? Value : never);
}

/** Picks an open variable by its score, looking at no more than `window` variables from the first open one. */
export class VariablePicker {
  /** The first variable that may be open. The next slot has the first of its views that may be. */
  private readonly cursor: Slot;

  constructor(
    private readonly engine: Engine,
    private readonly groups: readonly (readonly View[])[],
    private readonly score: Score | undefined,
    private readonly window: number = groups.length,
  ) {
    this.cursor = engine.state.allocate(0, 2);
  }

  /** The index of the chosen variable, or -1 if all are fixed. */
  pick(): number {
    const { engine, groups, score } = this;
    const start = engine.state.get(this.cursor) | 0;
    let first = start;
    const startView = engine.state.get(this.cursor + 1) | 0;
    let view = startView;
    for (; first < groups.length; first++, view = 0) {
      const views = groups[first];
      while (view < views.length && views[view].isFixed()) view++;
      if (view < views.length) break;
    }
    if (first > start) engine.state.set(this.cursor, first);
    if (view !== startView) engine.state.set(this.cursor + 1, view);
    if (first === groups.length) return -1;
    // Rating or deciding a variable may read all its views, which must count towards the next look at the clock.
    engine.spend(groups[first].length >> 6);
    if (!score) return first;
    const end = Math.min(groups.length, first + this.window);
    engine.spend((end - first) >> 2);
    let best = first;
    let lowest = score(groups[first], first);
    for (let at = first + 1; at < end; at++) {
      if (!firstOpen(groups[at])) continue;
      const rating = score(groups[at], at);
      if (rating < lowest) {
        lowest = rating;
        best = at;
      }
    }
    return best;
  }

  /** The first open view of the variable that was just picked. */
  viewOf(picked: number): View {
    const { state } = this.engine;
    const views = this.groups[picked];
    return picked === state.get(this.cursor) ? views[state.get(this.cursor + 1) | 0] : (firstOpen(views) as View);
  }
}

class Branch<Variable extends Term> extends Strategy {
  constructor(
    readonly terms: readonly Variable[],
    private readonly options: BranchOptions<Variable>,
  ) {
    super();
  }

  start(context: SearchContext): Brancher {
    const { terms } = this;
    const { variable = 'input', value } = this.options;
    const groups = terms.map((term) => context.space.views(term));
    const score: Score | undefined =
      typeof variable === 'function'
        ? (_, at) => variable(terms[at], context.domains)
        : VARIABLE_ORDERS[variable](context);
    const picker = new VariablePicker(context.engine, groups, score);
    const order = VALUE_ORDERS[typeof value === 'string' ? value : 'min'];
    return {
      next() {
        const at = picker.pick();
        if (at < 0) return undefined;
        const term = terms[at];
        const own =
          typeof value === 'function'
            ? towards(term, groups[at], value(term, context.domains))
            : term.decide(groups[at], value);
        return own ?? order(picker.viewOf(at), context.random);
      },
    };
  }
}

/** A decision that brings a term closer to a value, if the value is still possible for some open view. */
function towards(term: Term, views: readonly View[], value: unknown): Fact | undefined {
  const numbers = term.encode(value);
  if (!numbers) throw unexpected(value, `a value for ${term}`, 'Return one of its values from the value function.');
  const at = views.findIndex((view, index) => !view.isFixed() && view.has(numbers[index]));
  return at < 0 ? undefined : takes(views[at], numbers[at]);
}

function checkOrder(order: unknown, known: object, what: string): void {
  if (order === undefined || typeof order === 'function' || Object.hasOwn(known, order as string)) return;
  throw new PecosError(
    'argument',
    `"${String(order)}" is no ${what} order. Use one of: ${Object.keys(known).join(', ')}.`,
  );
}

/** The strategy that fixes the given variables, of any domain, one choice at a time. */
export function branch<Variable extends Term>(
  variables: Iterable<Variable>,
  options: BranchOptions<Variable> = {},
): Strategy {
  const terms = checkList(variables, 'The variables to branch on');
  for (const term of terms) {
    if (!(term instanceof Term)) throw unexpected(term, 'a variable', 'Flatten nested arrays with .flat().');
  }
  checkOrder(options.variable, VARIABLE_ORDERS, 'variable');
  checkOrder(options.value, VALUE_ORDERS, 'value');
  return new Branch(terms, { ...options });
}
