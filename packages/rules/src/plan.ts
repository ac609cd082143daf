import { NOT_MONOTONE } from './elementwise.js';
import {
  type Atom,
  apply,
  Drift,
  driftOf,
  type Expr,
  flip,
  type Implication,
  leaf,
  namesOf,
  nodesOf,
  solve,
  type Target,
  type Test,
} from './expression.js';
import { refuse } from './scope.js';

/** Gives a name a value, goes on only if a test passes, or repeats the steps that follow for each element of a set. */
export interface Step {
  readonly kind: 'let' | 'test' | 'loop';
  readonly name: number;
  readonly expr: Expr;
}

/**
 * What happens to a view. `lost` is the loss of one value, which is passed to the plan. If a bound passes too many
 * for that, the next plan runs instead, on the same arcs, and its event is `jumped`.
 */
export type Event = 'min' | 'max' | 'fixed' | 'lost' | 'jumped' | 'changed';

/** The way to fire one implication after one kind of event. */
export interface Plan {
  readonly rule: number;
  /** No event for the plan that starts from nothing: at first, when a guard rises, and to judge values. */
  readonly event: Event | undefined;
  readonly target: Target | undefined;
  /** Whether the event matters only to an instance whose guard is open, which it may falsify. */
  readonly onlyIfGuarded: boolean;
  readonly steps: readonly Step[];
  readonly premises: readonly Atom[];
  /** The sets and domains that are read whole. */
  readonly wholes: readonly Expr[];
  readonly conclusion: Atom | undefined;
  /** The premises of one bound, which a reason may weaken step for step with the conclusion. */
  readonly slack: readonly Atom[] | undefined;
  /** Whether a firing must note its names, because its arc does not determine them. */
  readonly notes: boolean;
  /** If the arc determines the view that is narrowed, its slot in terms of the arc, to be looked up in advance. */
  readonly aim: Expr | undefined;
}

/** A test, and the premise that it checks, if any. */
interface Check extends Test {
  readonly premise?: Atom;
}

const EVENTS = { '>=': 'min', '<=': 'max', '=': 'fixed', '!=': 'lost' } as const;
const OPPOSITE_EVENTS = { '>=': 'max', '<=': 'min', '=': 'changed', '!=': 'fixed' } as const;

function checksOf(premise: Atom): Check[] {
  const { target, is, value, at } = premise;
  const min = apply('min', target.slot);
  if (is === '!=') return [{ test: apply('lacks', target.slot, value), at, premise }];
  if (is === '>=') return [{ test: apply('atLeast', min, value), at, premise }];
  if (is === '<=') return [{ test: apply('atLeast', value, apply('max', target.slot)), at, premise }];
  return [
    { test: apply('isFixed', target.slot), at, premise },
    { test: apply('equal', min, value), at },
  ];
}

/** Whether a test is that of an index: its range is the only one to begin with a number of the compiler's own. */
function isPosition({ test: { op, args } }: Test): boolean {
  return op === 'contains' && args[0].op === 'range' && args[0].args[0].op === 'number';
}

function aimOf({ position, member, item, slot }: Target, source: Target | undefined): Expr | undefined {
  if (position) return undefined;
  if (!member) return slot;
  return member === source?.member ? apply('slotOf', item, leaf('member')) : undefined;
}

function isWrong(drift: number): boolean {
  return (drift & (Drift.Down | Drift.Unknown)) === Drift.Down;
}

/** Orders the work of one implication, as a query planner orders a join: cheap bindings and tests before loops. */
class Planner {
  private checks: Check[];
  private premises: readonly Atom[];
  private readonly wholes: Expr[];
  /** Sets that bound a name without being a condition: outside them a premise fails, or the conclusion holds. */
  private readonly sources: Expr[] = [];
  /** The names that only inequalities bind, and the strongest value of each. */
  private readonly bounds = new Map<number, Expr>();
  private slack: Plan['slack'];
  /** The names that have a value so far in the plan being made. */
  private known = new Set<number>();

  constructor(private readonly implication: Implication) {
    const { premises, tests, conclusion } = implication;
    this.premises = premises;
    const roots = [...tests.map(({ test }) => test), ...premises.map(({ value }) => value)];
    if (conclusion) roots.push(conclusion.value);
    this.wholes = [...new Set(roots.flatMap((root) => nodesOf(root)))].filter(({ target }) => target?.parameter.domain);
    const listable = this.wholes.flatMap(({ op, args }) =>
      op === 'domain' ? { test: apply('isNarrow', args[0]), at: 0 } : [],
    );
    // No item is read before its position has been checked. The rest go as written, so that a guard protects them.
    const written = [...premises.flatMap(checksOf), ...tests.filter((test) => !isPosition(test))];
    this.checks = [...tests.filter(isPosition), ...listable, ...written.sort((a, b) => a.at - b.at)];
    for (const { target, is } of premises) {
      if (target.member && is === '>=')
        this.sources.push(apply('contains', apply('universe', target.item), target.member));
    }
    if (conclusion?.is === '!=') {
      this.sources.push(apply('contains', apply('values', conclusion.target.slot), conclusion.value));
    } else if (conclusion?.target.member && conclusion.is === '<=') {
      this.sources.push(apply('contains', apply('universe', conclusion.target.item), conclusion.target.member));
    }
  }

  plans(): Plan[] {
    this.analyse();
    const { conclusion } = this.implication;
    const first = this.plan(undefined, undefined);
    const plans = [first];
    for (const premise of this.premises) {
      if (!premise.target.parameter.domain) continue;
      plans.push(this.plan(EVENTS[premise.is], premise.target, premise));
      if (premise.is === '!=') plans.push(this.plan('jumped', premise.target));
    }
    for (const { op, target } of this.wholes) {
      plans.push(this.plan(op === 'lower' ? 'min' : op === 'upper' ? 'max' : 'changed', target));
    }
    if (conclusion) {
      // A domain too wide to go through is skipped, so the rule must be tried again once it is fixed.
      const scans = first.steps.some(({ kind, expr }) => kind === 'loop' && expr.op === 'values');
      plans.push({ ...this.plan(OPPOSITE_EVENTS[conclusion.is], conclusion.target), onlyIfGuarded: !scans });
    }
    return plans;
  }

  /** Decides which names are bounds, and refuses a rule with an unbound name or a plainly non-monotone use of one. */
  private analyse(): void {
    const { conclusion, names } = this.implication;
    const wrong = this.misuse(this.checks, (node) => {
      if (!this.wholes.includes(node)) return Drift.None;
      return node.op === 'lower' ? Drift.Up : Drift.Down;
    });
    if (wrong !== undefined) refuse(wrong, `This uses the wrong bound of a set. ${NOT_MONOTONE} Swap ⊂ and ⊃.`);
    do this.order([], this.checks);
    while (this.premises.some((premise) => this.bindBound(premise)));
    const used = this.checks.flatMap(({ test }) => namesOf(test));
    if (conclusion) used.push(...namesOf(conclusion.target.slot), ...namesOf(conclusion.value));
    const unbound = used.filter((name) => !this.known.has(name)).map((name) => names[name]);
    if (unbound.length > 0) {
      const { text, at } = unbound.find((name) => name.text) ?? unbound[0];
      refuse(
        at,
        `Nothing gives ${text || 'this'} its values. Check the spelling, bind it in a premise such as x >= ${text || 'a'}, or give it a range, as in ${text || 'a'} in 0..9.`,
      );
    }
  }

  /** Where the rule is sure to weaken as some nodes move. */
  private misuse(checks: readonly Check[], moves: (node: Expr) => number): number | undefined {
    const { conclusion } = this.implication;
    if (conclusion) {
      const drift = driftOf(conclusion.value, moves);
      if (isWrong(conclusion.is === '>=' ? drift : flip(drift))) return conclusion.at;
      if (isWrong(driftOf(conclusion.target.slot, moves))) return conclusion.at;
    }
    return checks.find(({ test }) => isWrong(driftOf(test, moves)))?.at;
  }

  /** Makes a bound of the one open name in an inequality, if there is one. */
  private bindBound(premise: Atom): boolean {
    const [name] = this.openNames(premise.value);
    const { conclusion, names } = this.implication;
    const solved = ({ target, is, value }: Atom): Expr | undefined =>
      (is === '>=' || is === '<=') && this.isClosed(target.slot) && this.openNames(value).join() === `${name}`
        ? solve(value, name, apply(is === '>=' ? 'min' : 'max', target.slot))
        : undefined;
    if (!solved(premise)) return false;
    const moving = (drift: number) => (node: Expr) => (node.op === 'name' && node.value === name ? drift : Drift.None);
    const wayOf = ({ is, value }: Atom): number => driftOf(value, moving(is === '>=' ? Drift.Up : Drift.Down));
    const candidates = this.premises.filter(solved);
    let wrong: number | undefined;
    // In x >= a & y <= a, either side can supply a: the one that strengthens the rest does, and the other tests it.
    for (const way of new Set(candidates.map(wayOf))) {
      const binders = candidates.filter((candidate) => wayOf(candidate) === way);
      const others = this.checks.filter((check) => !binders.includes(check.premise as Atom));
      const testers = (check: Check): boolean => !candidates.includes(check.premise as Atom);
      const misuse = this.misuse(others.filter(testers), moving(way));
      wrong ??= misuse;
      if (misuse !== undefined) continue;
      this.checks = others;
      const uses = [...others.map(({ test }) => test), ...(conclusion ? [conclusion.target.slot] : [])];
      const isTested = uses.some((use) => namesOf(use).includes(name));
      if (!isTested && !(conclusion && namesOf(conclusion.value).includes(name))) {
        this.premises = this.premises.filter((other) => !binders.includes(other));
        return true;
      }
      const values = binders.map((binder) => solved(binder) as Expr);
      this.bounds.set(
        name,
        values.reduce((left, right) => apply(way === Drift.Up ? 'lesser' : 'greater', left, right)),
      );
      if (!isTested && conclusion && solve(conclusion.value, name, conclusion.value)) this.slack ??= binders;
      return true;
    }
    return refuse(
      wrong as number,
      `${names[name].text} is only a bound, and this gets weaker as it tightens. ${NOT_MONOTONE} Use the opposite bound, or wait for the value with =.`,
    );
  }

  private openNames(expr: Expr): number[] {
    return [...new Set(namesOf(expr))].filter((name) => !this.known.has(name));
  }

  private isClosed(expr: Expr): boolean {
    return namesOf(expr).every((name) => this.known.has(name));
  }

  /** The step that a check comes to, if the names known so far allow one. */
  private stepFor(test: Expr): Step | undefined {
    const open = this.openNames(test);
    const [name] = open;
    if (open.length === 0) {
      const [set, element] = test.args;
      const isRange = test.op === 'contains' && set.op === 'range';
      return { kind: 'test', name: -1, expr: isRange ? apply('within', element, ...set.args) : test };
    }
    if (open.length > 1 || test.op !== 'equal') return undefined;
    const [left, right] = this.isClosed(test.args[0]) ? test.args : [test.args[1], test.args[0]];
    const expr = this.isClosed(left) ? solve(right, name, left) : undefined;
    return expr && { kind: 'let', name, expr };
  }

  /** Appends to `steps` as many of the checks as can be done. */
  private order(steps: Step[], checks: readonly Check[]): void {
    this.known = new Set(steps.map(({ name }) => name));
    const pending = checks.map(({ test }) => test);
    const isSource = ({ op, args }: Expr): boolean =>
      op === 'contains' && this.isClosed(args[0]) && !this.isClosed(args[1]) && !this.bounds.has(args[1].value);
    for (;;) {
      let step: Step | undefined;
      let done = pending.findIndex((test) => {
        step = this.stepFor(test);
        return step !== undefined && !this.bounds.has(step.name);
      });
      if (done < 0) {
        const bound = [...this.bounds].find(([name, expr]) => !this.known.has(name) && this.isClosed(expr));
        if (!bound) done = pending.findIndex(isSource);
        const source = pending[done] ?? this.sources.find(isSource);
        if (bound) step = { kind: 'let', name: bound[0], expr: bound[1] };
        else if (source) step = { kind: 'loop', name: source.args[1].value, expr: source.args[0] };
        else return;
      }
      if (done >= 0) pending.splice(done, 1);
      steps.push(step as Step);
      this.known.add((step as Step).name);
    }
  }

  private plan(event: Event | undefined, target: Target | undefined, premise?: Atom): Plan {
    const steps: Step[] = [];
    const checks = this.checks.filter(
      // The event itself shows that the view is fixed, has lost the value, or is a member that has been settled.
      (check) => !premise || check.premise !== premise || !(target?.member || event === 'fixed' || event === 'lost'),
    );
    const given = (name: Expr | undefined, expr: Expr): void => {
      if (!name) return;
      if (steps.some((step) => step.name === name.value)) checks.unshift({ test: apply('equal', name, expr), at: 0 });
      else steps.push({ kind: 'let', name: name.value, expr });
    };
    given(target?.position, leaf('position'));
    given(target?.member, leaf('member'));
    if (event === 'lost' && premise)
      given(premise.value, apply('add', leaf('lost'), apply('constant', premise.target.slot)));
    this.order(steps, checks);
    const { rule, conclusion } = this.implication;
    const { premises, wholes, slack } = this;
    const notes = event === 'lost' || steps.some(({ kind }) => kind === 'loop');
    const aim = conclusion && aimOf(conclusion.target, target);
    return { rule, event, target, onlyIfGuarded: false, steps, premises, wholes, conclusion, slack, notes, aim };
  }
}

/** The plans of an implication: first the one that starts from nothing, then one for each event that concerns it. */
export function plansOf(implication: Implication): Plan[] {
  return new Planner(implication).plans();
}
