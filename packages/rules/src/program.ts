import { type Space, type Term, TRUE, unexpected } from '@pecos/core';
import { locate, Mistake, reading } from './errors.js';
import { type Explain, explainer } from './explain.js';
import type { Implication } from './expression.js';
import { type Fire, Generator } from './generate.js';
import { interpret } from './interpret.js';
import { Layout } from './layout.js';
import { lower } from './lower.js';
import { type Item, type Parameter, type ParameterType, readParameters } from './parameters.js';
import { parseRules, parseSignature } from './parser.js';
import { type Plan, plansOf } from './plan.js';
import { RuleDemon } from './rule-demon.js';
import { type Narrower, type RuleFunction, Store } from './store.js';
import { type Trigger, triggersOf } from './triggers.js';

/** One rule of a definition. */
export interface Rule {
  /** The name of the definition. */
  readonly definition: string;
  /** The rule as it was written. */
  readonly text: string;
  /** The line on which it begins, counted from one. */
  readonly line: number;
  /** The column at which it begins, counted from one. */
  readonly column: number;
}

const enum Limit {
  Text = 50_000,
  /** Steps of all plans together, which bounds the time to make them. */
  Steps = 20_000,
}

/** An engine in which every view is a constant, so that any narrowing is a failure. */
const SETTLED: Narrower = {
  values: /* @__PURE__ */ new Float64Array(2),
  raise: (_cell, value) => value <= 0,
  remove: (_cell, value) => value !== 0,
  spend: () => {},
};

const NO_NOTES = { note: () => 0 };

function checkLength(text: string): string {
  if (text.length <= Limit.Text) return text;
  throw new Mistake(Limit.Text, `The text is longer than ${Limit.Text} characters. Split the definition.`);
}

/** A definition, compiled once for all its instances in all searches. */
export class Program {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly rules: Rule[] = [];
  readonly plans: Plan[] = [];
  readonly triggers: readonly Trigger[];
  readonly source: string;
  readonly isGenerated: boolean;
  readonly fires: readonly Fire[];
  /** The key under which a space shares one demon among all instances. */
  readonly newDemon = (space: Space): RuleDemon => new RuleDemon(space, this);
  private readonly explainers: Explain[][] = [];
  /** Values are judged by the interpreter, so that generated code only ever sees one kind of engine. */
  private judges: { rule: Rule; fire: Fire }[] | undefined = undefined;

  constructor(
    signature: string,
    types: readonly ParameterType[],
    text: string,
    readonly functions: readonly (readonly [string, RuleFunction])[],
    generate: boolean,
  ) {
    const call = reading('signature', signature, () => parseSignature(checkLength(signature)));
    this.name = call.text;
    this.parameters = reading('signature', signature, () => readParameters(call, types));
    reading('rules', text, () => this.read(checkLength(text)));
    this.triggers = triggersOf(this.plans);
    const generator = new Generator(
      this.triggers,
      this.rules.map(({ line }) => line),
    );
    const generated = generate ? generator.load() : undefined;
    this.source = generator.source;
    this.isGenerated = generated !== undefined;
    this.fires = generated ?? this.triggers.map(({ plans }) => interpret(plans));
  }

  /** What explains each plan of a trigger. */
  explainersOf(trigger: number): readonly Explain[] {
    this.explainers[trigger] ??= this.triggers[trigger].plans.map(explainer);
    return this.explainers[trigger];
  }

  /** The first rule that some values break, if any does. With `broken`, each such rule is added to that. */
  brokenBy(
    items: readonly (readonly Item[])[],
    valueOfTerm: (term: Term) => unknown,
    broken?: Set<Rule>,
  ): Rule | undefined {
    const store = new Store(SETTLED, NO_NOTES, this.name, this.functions);
    const encode = (term: Term): readonly number[] => {
      const numbers = term.encode(valueOfTerm(term));
      if (numbers) return numbers;
      throw unexpected(
        valueOfTerm(term),
        `a value of ${term}`,
        'Its domain must define encode, the inverse of decode.',
      );
    };
    store.instances[0] = new Layout(store, this.parameters, encode).add(items, TRUE);
    this.judges ??= this.plans.flatMap((plan) =>
      plan.event ? [] : { rule: this.rules[plan.rule], fire: interpret([plan]) },
    );
    let first: Rule | undefined;
    for (const { rule, fire } of this.judges) {
      if ((first && (!broken || broken.has(rule))) || fire(store, 0, 1, 0, 0)) continue;
      first ??= rule;
      broken?.add(rule);
    }
    return first;
  }

  private read(text: string): void {
    const implications: Implication[] = [];
    let steps = 0;
    const vocabulary = { parameters: this.parameters, functions: this.functions.map(([name]) => name) };
    for (const [position, rule] of parseRules(text).entries()) {
      this.rules.push({ definition: this.name, text: text.slice(rule.at, rule.end), ...locate(text, rule.at) });
      for (const implication of lower(rule, position, vocabulary)) {
        const { premises, tests } = implication;
        steps += (premises.length + 2) * (premises.length + tests.length + 2);
        if (steps > Limit.Steps) {
          throw new Mistake(rule.at, `The rules compile to more than ${Limit.Steps} steps. Split the definition.`);
        }
        implications.push(implication);
      }
    }
    for (const implication of implications) this.plans.push(...plansOf(implication));
    if (this.rules.length === 0) throw new Mistake(0, 'There are no rules. Write one, such as x >= a -> y >= a.');
  }
}
