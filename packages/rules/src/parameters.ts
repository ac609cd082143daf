import { checkInteger, checkList, PecosError, type Relations, type Term, unexpected } from '@pecos/core';
import { Mistake } from './errors.js';
import type { Syntax } from './parser.js';

type ItemType = NumberConstructor | SetConstructor | { readonly relations: Relations };

/** The type of a parameter: a domain's class such as `IntVar`, `Number`, `Set`, or one of those in brackets for an array. */
export type ParameterType = ItemType | readonly [ItemType];

type ArgumentOf<Type> = Type extends readonly [infer Item]
  ? readonly ArgumentOf<Item>[]
  : Type extends NumberConstructor
    ? number
    : Type extends SetConstructor
      ? Iterable<unknown>
      : Type extends { readonly relations: { accept(argument: infer Argument): unknown } }
        ? Argument
        : never;

type ValueOf<Type> = Type extends readonly [infer Item]
  ? ValueOf<Item>[]
  : Type extends NumberConstructor
    ? number
    : Type extends SetConstructor
      ? Set<unknown>
      : Type extends { readonly relations: { accept(argument: never): { decode(numbers: never): infer Value } } }
        ? Value
        : never;

/** The arguments that parameters of these types take. */
export type RuleArguments<Types extends readonly ParameterType[]> = {
  -readonly [At in keyof Types]: ArgumentOf<Types[At]>;
};

/** The values that parameters of these types have in a solution. */
export type RuleValues<Types extends readonly ParameterType[]> = { -readonly [At in keyof Types]: ValueOf<Types[At]> };

/** A parameter of a definition. */
export interface Parameter {
  readonly name: string;
  /** Its place in the signature, counted from one. */
  readonly number: number;
  readonly isArray: boolean;
  /** The relations of its domain; none for a constant. */
  readonly domain: Relations | undefined;
  /** Whether an item has members, and so takes one slot, which leads to a table. */
  readonly isSet: boolean;
  /** The slots that one item takes. */
  readonly width: number;
  /** Its first slot in an instance. Slot zero holds the guard. */
  readonly slot: number;
  /** Set once a rule is seen to compute with its members. */
  needsIntegers: boolean;
}

/** An argument, or an item of an array argument, once it has been checked. */
export type Item = Term | number | Set<unknown>;

/** Pairs the names of a signature with their types. */
export function readParameters(signature: Syntax, types: readonly ParameterType[]): Parameter[] {
  if (types.length !== signature.parts.length) {
    const counts = `${signature.parts.length} parameters but ${types.length} types`;
    throw new Mistake(signature.at, `There are ${counts}. Give one type for each parameter.`);
  }
  let slot = 1;
  return signature.parts.map(({ text: name, at }, position) => {
    if (signature.parts.findIndex((part) => part.text === name) < position) {
      throw new Mistake(at, `There are two parameters called ${name}. Rename one.`);
    }
    const type = types[position];
    const isArray = Array.isArray(type) && type.length === 1;
    const item: unknown = isArray ? (type as readonly ItemType[])[0] : type;
    const domain = (item as { relations?: Relations } | undefined)?.relations;
    if (item !== Number && item !== Set && !(typeof domain?.accept === 'function' && domain.named)) {
      throw new Mistake(at, `The type of ${name} is unknown. Use a class such as IntVar, Number, Set or [IntVar].`);
    }
    const isSet = item === Set || domain?.members !== undefined;
    const width = domain && !isSet ? widthOf(domain) : 1;
    const parameter = { name, number: position + 1, isArray, domain, isSet, width, slot, needsIntegers: false };
    slot += isArray ? 1 : width;
    return parameter;
  });
}

function widthOf(domain: Relations): number {
  let width = 1;
  for (const [name, relation] of Object.entries(domain.named)) {
    const valid =
      typeof relation !== 'string' &&
      relation.length > 0 &&
      relation.every(
        ({ view, is, field }) =>
          Number.isInteger(view) &&
          view >= 0 &&
          /^(!?=|[<>]=?|in)$/.test(is) &&
          (field === undefined) === (relation[0].field === undefined),
      );
    if (!valid) {
      throw new PecosError(
        'plugin',
        `The relation ${name} is malformed. List parts such as { view: 0, is: '>=' }, all or none of them with a field.`,
      );
    }
    for (const part of relation) width = Math.max(width, part.view + 1);
  }
  return width;
}

/** The elements that a set argument may have. */
export function membersOf({ domain }: Parameter, item: Item): readonly unknown[] {
  return domain?.members ? domain.members(item as Term) : Array.from(item as Set<unknown>);
}

function acceptItem(parameter: Parameter, argument: unknown): Item {
  const { domain, isSet } = parameter;
  if (!domain && !isSet) return checkInteger(argument, 'It');
  const item = domain ? domain.accept(argument as never) : new Set(checkList(argument as unknown[], 'It'));
  for (const member of parameter.needsIntegers ? membersOf(parameter, item) : []) {
    if (!Number.isSafeInteger(member)) throw unexpected(member, 'integer members', 'The rules compute with them.');
  }
  return item;
}

/** Checks the arguments of a call, and returns the items of each. */
export function acceptArguments(name: string, parameters: readonly Parameter[], given: readonly unknown[]): Item[][] {
  const call = (): string => `${name}(${parameters.map((parameter) => parameter.name).join(', ')})`;
  if (given.length !== parameters.length) {
    throw new PecosError('argument', `${call()} got ${given.length} arguments. Pass ${parameters.length}.`);
  }
  return parameters.map((parameter, at) => {
    try {
      const list = parameter.isArray ? checkList(given[at] as unknown[], 'It') : [given[at]];
      return list.map((argument) => acceptItem(parameter, argument));
    } catch (cause) {
      if (!(cause instanceof PecosError)) throw cause;
      throw new PecosError(cause.code, `Wrong argument for ${parameter.name} in ${call()}. ${cause.message}`, {
        cause,
      });
    }
  });
}
