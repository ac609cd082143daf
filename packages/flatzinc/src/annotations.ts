// Turns the annotations of the solve item into a strategy and a hint. One that is not known is passed over with a warning.
import { PecosError, type Term } from '@pecos/core';
import {
  branch,
  Goal,
  geometric,
  luby,
  type RestartPolicy,
  restarting,
  type SolveOptions,
  type Strategy,
  type ValueOrder,
  type VariableOrder,
} from '@pecos/search';
import { Arguments, elementsOf, type Terms } from './arguments.js';
import { Annotation, IntSet, isList, Literal, type Value, Variable } from './program.js';

const VARIABLE_ORDERS: Readonly<Record<string, VariableOrder>> = {
  input_order: 'input',
  first_fail: 'smallestDomain',
  anti_first_fail: 'largestDomain',
  smallest: 'smallestMin',
  largest: 'largestMax',
  occurrence: 'mostConstrained',
  most_constrained: 'smallestDomain',
  max_regret: 'maxRegret',
  dom_w_deg: 'domWdeg',
  impact: 'domWdeg',
  random: 'random',
  random_order: 'random',
};

const VALUE_ORDERS: Readonly<Record<string, ValueOrder>> = {
  indomain: 'min',
  indomain_min: 'min',
  indomain_max: 'max',
  indomain_middle: 'middle',
  indomain_median: 'median',
  indomain_random: 'random',
  indomain_split: 'lowerHalf',
  indomain_split_random: 'random',
  indomain_reverse_split: 'upperHalf',
  indomain_interval: 'lowerHalf',
  outdomain_min: 'excludeMin',
  outdomain_max: 'excludeMax',
  outdomain_median: 'median',
  outdomain_random: 'random',
};

/** Collects what the annotations ask for. */
export class SearchPlan {
  private readonly strategies: Strategy[] = [];
  private readonly hint: [Term, unknown][] = [];
  private policy: RestartPolicy | undefined;

  constructor(
    private readonly terms: Terms,
    private readonly warnings: string[],
  ) {}

  get options(): SolveOptions {
    const { strategies, hint, policy } = this;
    const strategy = strategies.length > 1 ? inTurn(strategies) : strategies[0];
    return { search: strategy && policy ? restarting(strategy, policy) : strategy, hint };
  }

  add(annotation: Value): void {
    if (isList(annotation)) for (const inner of annotation) this.add(inner);
    if (!(annotation instanceof Annotation)) return;
    const { name } = annotation;
    const args = new Arguments(this.terms, name, annotation.args);
    if (name === 'seq_search' || name === 'warm_start_array') this.add(args.list(0));
    else if (name === 'int_search' || name === 'bool_search' || name === 'set_search') this.addBranching(args);
    else if (name === 'warm_start') this.addHint(args.list(0), args.list(1));
    else if (name === 'restart_none') this.policy = undefined;
    else if (name === 'restart_luby') this.policy = luby(args.constant(0));
    else if (name === 'restart_geometric') this.policy = growing(args.raw(0), args.constant(1));
    else if (name === 'restart_linear') this.policy = linear(args.constant(0));
    else if (name === 'restart_constant') this.policy = growing(1, args.constant(0));
    else if (!name.startsWith('mzn_')) this.warn(`The annotation ${name} is ignored.`);
  }

  private addBranching(args: Arguments): void {
    const variables = args.list(0).filter((item) => item instanceof Variable);
    const terms = variables.map((variable) => this.terms.termOf(variable));
    const variable = this.choose(VARIABLE_ORDERS, args.raw(1), 'input_order');
    const value = this.choose(VALUE_ORDERS, args.raw(2), 'indomain_min');
    // Sets in ascending order begin with the empty one, as they do in MiniZinc's own translation to Booleans.
    const order = args.raw(2);
    const ascendsSets = variables[0]?.type === 'set' && order instanceof Annotation && order.name === 'indomain';
    this.strategies.push(branch(terms, { variable, value: ascendsSets ? 'excludeMin' : value }));
  }

  private addHint(variables: readonly Value[], values: readonly Value[]): void {
    variables.forEach((variable, at) => {
      if (!(variable instanceof Variable) || at >= values.length) return;
      const term = this.terms.termOf(variable);
      const given = values[at];
      const value = given instanceof IntSet ? elementsOf(given) : given;
      if (!isList(given) && term.encode(value)) this.hint.push([term, value]);
    });
  }

  private choose<Order>(orders: Readonly<Record<string, Order>>, word: Value, otherwise: string): Order {
    const name = word instanceof Annotation ? word.name : 'given';
    if (Object.hasOwn(orders, name)) return orders[name];
    this.warn(`The order ${name} is not known, so ${otherwise} is used.`);
    return orders[otherwise];
  }

  private warn(warning: string): void {
    if (!this.warnings.includes(warning)) this.warnings.push(warning);
  }
}

/** In groups, since a call takes only so many arguments. */
function inTurn(strategies: readonly Strategy[]): Strategy {
  const half = strategies.length >> 1;
  if (half < 2048) return Goal.and(...strategies);
  return Goal.and(inTurn(strategies.slice(0, half)), inTurn(strategies.slice(half)));
}

/** Runs that never grew could leave the search incomplete, so they grow by at least a hundredth. */
function growing(base: Value, scale: number): RestartPolicy {
  const factor = base instanceof Literal ? base.value : base;
  if (typeof factor === 'number') return geometric(scale, Math.max(factor, 1.01));
  throw new PecosError('syntax', 'Argument 1 of restart_geometric needs a number.');
}

function linear(scale: number): RestartPolicy {
  const first = luby(scale)(0);
  return (run) => first * (run + 1);
}
