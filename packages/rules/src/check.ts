import {
  checkList,
  createModel,
  type Fact,
  type Model,
  PecosError,
  Random,
  type Space,
  Term,
  unexpected,
  type View,
} from '@pecos/core';
import { type Definition, PROGRAM, RuleConstraint } from './define.js';
import { domainText, show } from './domain-text.js';
import { acceptArguments, type Item, type ParameterType, type RuleArguments, type RuleValues } from './parameters.js';
import type { Program, Rule } from './program.js';
import { failedRule, openSpace, pastAt, ruleOf } from './trace.js';

/** What is wrong with a definition. */
export interface Counterexample {
  /** A rule `'removes'` a solution; the definition `'accepts'` a non-solution; or a rule is `'idle'` on all values. */
  readonly problem: 'removes' | 'accepts' | 'idle';
  /** The rule that removed the solution, or is idle. */
  readonly rule: Rule | undefined;
  /** The value of each parameter, by name. Empty for an idle rule. */
  readonly values: Readonly<Record<string, unknown>>;
  /** All of that in a sentence. */
  readonly message: string;
}

const enum Effort {
  /** The most assignments of one list of arguments. */
  Assignments = 50_000,
  /** Lists of arguments of one size, which differ in their constants. */
  Samples = 24,
  /** The most assignments for the second of those; the third may have half as many, and so on. */
  Variants = 8000,
  /** Ways of narrowing towards a solution, in all and at least for each. */
  Walks = 2000,
  LeastWalks = 2,
}

/** What all the trials of one check share. */
interface Inquiry {
  readonly program: Program;
  readonly predicate: (...values: unknown[]) => unknown;
  readonly random: Random;
  /** The rules that have rejected some values. */
  readonly active: Set<Rule>;
}

/** Compares a constraint with a predicate on all values of its arguments. */
class Trial {
  private readonly views: View[];
  /** The value of each view, for each assignment. */
  readonly assignments: number[][] = [];

  constructor(
    private readonly space: Space,
    private readonly constraint: RuleConstraint,
  ) {
    this.views = constraint.operands.flatMap((operand) => space.views(operand));
  }

  /** Lists the assignments, and returns false if there are more than `most`. */
  enumerate(most: number): boolean {
    const { engine } = this.space;
    const taken: Fact[] = [];
    const levels: number[] = [];
    const start = engine.level;
    engine.decide(0, 0);
    while (this.assignments.length <= most) {
      const consistent = engine.propagate() === 'fixpoint';
      const open = consistent ? this.views.find((view) => !view.isFixed()) : undefined;
      if (consistent && !open) this.assignments.push(this.views.map((view) => view.min()));
      const fact = open ? open.atMost(open.min()) : taken.pop()?.not();
      if (!fact) break;
      if (open) {
        taken.push(fact);
        levels.push(engine.level);
        engine.decide(fact.cell, fact.value);
      } else {
        engine.backtrack(levels.pop() as number);
        engine.impose(fact.cell, fact.value);
      }
    }
    engine.backtrack(start);
    const size = (numbers: number[]): number =>
      numbers.reduce((total, n) => total + Math.abs(n) + (n < 0 ? 0.5 : 0), 0);
    this.assignments.sort((a, b) => size(a) - size(b));
    return this.assignments.length <= most;
  }

  run({ predicate, random, active }: Inquiry): Counterexample | undefined {
    const { program, items } = this.constraint;
    const solutions: number[][] = [];
    let accepted: number[] | undefined;
    for (const numbers of this.assignments) {
      const expected = predicate(...this.valuesOf(numbers));
      if (typeof expected !== 'boolean') throw unexpected(expected, 'true or false', 'Return one from the predicate.');
      const rule = program.brokenBy(items, (term) => this.decode(term, numbers), active);
      if (expected && rule) return this.report('removes', rule, numbers, '');
      if (expected) solutions.push(numbers);
      else if (!rule) accepted ??= numbers;
    }
    // Rules that are right on values may still be wrong on domains, if they are not monotone.
    const { engine } = this.space;
    const walks = Math.max(Effort.LeastWalks, Math.min(16, Effort.Walks / solutions.length));
    this.space.post(this.constraint);
    const failed = this.space.propagate() === 'failed';
    const { level } = engine;
    for (const numbers of solutions) {
      for (let walk = 0; walk < walks; walk++) {
        const found = this.walk(numbers, random, failed);
        if (found) return found;
        engine.backtrack(level);
      }
    }
    return accepted && this.report('accepts', undefined, accepted, '');
  }

  /** Narrows at random towards a solution, which must survive. */
  private walk(numbers: number[], random: Random, failedAtFirst: boolean): Counterexample | undefined {
    const { views, space } = this;
    const { engine } = space;
    let failed = failedAtFirst;
    while (!failed && views.every((view, at) => view.has(numbers[at]))) {
      const open = views.flatMap((view, at) => (view.isFixed() ? [] : at));
      if (open.length === 0) return undefined;
      const at = random.pick(open);
      const view = views[at];
      const other = random.int(view.min(), view.max());
      if (other === numbers[at] || !view.has(other)) continue;
      const bound = other < numbers[at] ? view.atLeast(other + 1) : view.atMost(other - 1);
      const fact = random.int(0, 2) === 0 ? view.equals(other).not() : bound;
      engine.decide(fact.cell, fact.value);
      failed = engine.propagate() === 'failed';
    }
    let entry = 0;
    const survives = (position: number): boolean =>
      views.every((view, at) => pastAt(engine, position).had(view, numbers[at]));
    while (entry < engine.entryCount && survives(entry + 1)) entry++;
    const domains = [...new Set(this.constraint.operands)].map(
      (term) => `${term} in ${domainText(term, space.views(term), pastAt(engine, entry))}`,
    );
    const rule = entry < engine.entryCount ? ruleOf(engine, entry) : failedRule(engine);
    return this.report('removes', rule, numbers, ` It does so with ${domains.join(' and ')}, so it is not monotone.`);
  }

  private decode(term: Term, numbers: readonly number[]): unknown {
    return term.decode(this.space.views(term).map((view) => numbers[this.views.indexOf(view)]));
  }

  private valuesOf(numbers: readonly number[]): unknown[] {
    const { program, items } = this.constraint;
    const read = (item: Item): unknown => (item instanceof Term ? this.decode(item, numbers) : item);
    return items.map((list, at) => (program.parameters[at].isArray ? list.map(read) : read(list[0])));
  }

  private report(
    problem: Counterexample['problem'],
    rule: Rule | undefined,
    numbers: number[],
    more: string,
  ): Counterexample {
    const { name, parameters } = this.constraint.program;
    const entries = this.valuesOf(numbers).map((value, at) => [parameters[at].name, value] as const);
    const shown = entries.map(([parameter, value]) => `${parameter} = ${show(value)}`).join(', ');
    const message =
      problem === 'accepts'
        ? `The rules of ${name} accept ${shown}, which is no solution. Add a rule that rejects it.`
        : `The rule "${rule?.text}" on line ${rule?.line} of ${name} removes the solution ${shown}.${more}`;
    return { problem, rule, values: Object.fromEntries(entries), message };
  }
}

/** Small arguments: variables and constants of about `size`, and arrays of `length`. */
function sample({ parameters }: Program, size: number, length: number, random: Random): unknown[] {
  const model = createModel();
  return parameters.map(({ name, domain, isSet, isArray }) => {
    const make = (label: string): unknown => {
      if (domain) return domain.sample(model, size).named(label);
      return isSet
        ? [0, 1, 2, 3].filter((element) => element <= size && random.next() < 0.5)
        : random.int(1 - size, size);
    };
    return isArray ? Array.from({ length }, (_, at) => make(`${name}[${at}]`)) : make(name);
  });
}

/** Tries one list of arguments. Returns false if they have too many values. */
function tryOn(inquiry: Inquiry, args: unknown[], most: number): Counterexample | undefined | false {
  const { program } = inquiry;
  const constraint = new RuleConstraint(program, acceptArguments(program.name, program.parameters, args));
  const model: Model = constraint.model ?? createModel();
  const space = openSpace(model, constraint.operands);
  if (!space) return undefined;
  const trial = new Trial(space, constraint);
  return trial.enumerate(most) && trial.run(inquiry);
}

/** A rule that rejects no values never narrows anything. It does no harm, but is hardly what its author meant. */
function findIdle({ program, active }: Inquiry): Counterexample | undefined {
  const rule = program.rules.find((each) => !active.has(each));
  if (!rule) return undefined;
  const message = `The rule "${rule.text}" on line ${rule.line} of ${program.name} never narrows anything. Look for a misprint; or if it is meant for other values, pass arguments that have them.`;
  return { problem: 'idle', rule, values: {}, message };
}

/**
 * Looks for values on which a definition disagrees with a predicate, smallest first, and returns nothing if it finds
 * none. It tries small variables and constants of each type; or every value of `args`, if they are given.
 */
export function checkRules<Types extends readonly ParameterType[]>(
  definition: Definition<Types>,
  predicate: (...values: RuleValues<Types>) => boolean,
  args?: RuleArguments<Types>,
): Counterexample | undefined {
  const program = (definition as { [PROGRAM]?: Program } | undefined)?.[PROGRAM];
  if (!program) throw unexpected(definition, 'a definition', 'Pass the result of defineConstraint.');
  if (typeof predicate !== 'function') throw unexpected(predicate, 'a predicate', 'Pass one such as (x, y) => x < y.');
  const random = new Random(0);
  const inquiry = { program, predicate: predicate as Inquiry['predicate'], random, active: new Set<Rule>() };
  let tried = false;
  if (args) {
    const result = tryOn(inquiry, checkList(args, 'The arguments'), Effort.Assignments);
    if (result) return result;
    tried = result !== false;
  } else {
    const { parameters } = program;
    const samples = parameters.some(({ domain }) => !domain) ? Effort.Samples : 1;
    for (const size of [1, 2, 3]) {
      for (const length of parameters.some(({ isArray }) => isArray) ? [1, 2, 3, 0] : [0]) {
        for (let round = 0; round < samples; round++) {
          const most = round === 0 ? Effort.Assignments : Effort.Variants / round;
          const result = tryOn(inquiry, sample(program, size, length, random), most);
          if (result) return result;
          if (result === false) break;
          tried = true;
        }
      }
    }
  }
  if (tried) return findIdle(inquiry);
  throw new PecosError(
    'limit',
    `The arguments of ${program.name} have more than ${Effort.Assignments} assignments. Pass arguments with smaller domains.`,
  );
}
