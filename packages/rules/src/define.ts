import { Constraint, checkList, PecosError, type Space, Term, unexpected } from '@pecos/core';
import { acceptArguments, type Item, type ParameterType, type RuleArguments } from './parameters.js';
import { Program, type Rule } from './program.js';
import type { RuleFunction } from './store.js';

/** What a definition may need besides its rules. */
export interface DefinitionOptions {
  /** The JavaScript functions that the rules call, by name. */
  functions?: Readonly<Record<string, RuleFunction>>;
  /** False uses the fallback without trying `new Function`, an attempt that a content security policy would report. */
  generate?: boolean;
}

/** A constraint defined by rules. Call it to make a constraint on some arguments. */
export interface Definition<Types extends readonly ParameterType[] = readonly ParameterType[]> {
  (...args: RuleArguments<Types>): Constraint;
  /** The name in the signature. */
  readonly name: string;
  /** The types of the parameters. */
  readonly types: Types;
  /** The rules, in order. */
  readonly rules: readonly Rule[];
  /** The JavaScript generated for the rules, for reading. Its form may change in any release. */
  readonly source: string;
  /** Whether `source` is what runs, rather than the fallback. */
  readonly isGenerated: boolean;
}

/** Where a definition keeps its program. */
export const PROGRAM: unique symbol = /* @__PURE__ */ Symbol('program');

const enum Text {
  Items = 8,
}

/** A definition applied to arguments. It holds when no rule would narrow the values of its operands. */
export class RuleConstraint extends Constraint {
  readonly kind: string;

  constructor(
    readonly program: Program,
    readonly items: readonly (readonly Item[])[],
  ) {
    super(items.flat().filter((item) => item instanceof Term));
    this.kind = program.name;
  }

  evaluate(operands: readonly unknown[]): boolean {
    const values = new Map(this.operands.map((operand, at) => [operand, operands[at]]));
    return !this.program.brokenBy(this.items, (term) => values.get(term));
  }

  override post(space: Space): void {
    for (const operand of this.operands) space.views(operand);
    space.shared(this.program.newDemon).add(this.items, space.guard);
  }

  override format(texts: readonly string[]): string {
    let operand = 0;
    const write = (item: Item): string => {
      if (item instanceof Term) return texts[operand++] ?? '…';
      return typeof item === 'number' ? `${item}` : '{…}';
    };
    const written = this.items.map((items, at) => {
      const list = items.map(write);
      if (list.length > Text.Items) list.splice(Text.Items, list.length, '…');
      return this.program.parameters[at].isArray ? `[${list.join(', ')}]` : list[0];
    });
    return super.format(written);
  }
}

/**
 * Defines a constraint by rules, given a signature such as `'plus(x, y, z)'` and a type for each of its parameters.
 * The rules are checked and compiled here, once. Throws a `RuleError` that points at any mistake in them.
 */
export function defineConstraint<const Types extends readonly ParameterType[]>(
  signature: string,
  types: Types,
  rules: string,
  options: DefinitionOptions = {},
): Definition<Types> {
  if (typeof signature !== 'string') throw unexpected(signature, 'a signature', "Pass a text such as 'less(x, y)'.");
  if (typeof rules !== 'string') throw unexpected(rules, 'rules', "Pass a text such as 'x >= a -> y >= a'.");
  const unknown = Object.keys(options ?? {}).find((key) => key !== 'functions' && key !== 'generate');
  if (unknown !== undefined) {
    throw new PecosError(
      'argument',
      `There is no option ${unknown}. Use functions, as in { functions: { f } }, or generate.`,
    );
  }
  const functions = Object.entries(options?.functions ?? {});
  for (const [name, call] of functions) {
    if (typeof call !== 'function') throw unexpected(call, `a function for ${name}`, 'Pass constants as parameters.');
  }
  const program = new Program(signature, checkList(types, 'The types'), rules, functions, options?.generate !== false);
  const { name, parameters, source, isGenerated } = program;
  const definition = (...args: unknown[]): Constraint =>
    new RuleConstraint(program, acceptArguments(name, parameters, args));
  Object.defineProperty(definition, 'name', { value: name });
  return Object.assign(definition, { types, rules: program.rules, source, isGenerated, [PROGRAM]: program });
}
