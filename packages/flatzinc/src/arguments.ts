import { and, type Constraint, or, PecosError, type Term } from '@pecos/core';
import type { Strength } from '@pecos/globals';
import { asInt, type IntExpr } from '@pecos/intervals';
import { asSet, type SetExpr } from '@pecos/sets';
import { IntSet, isList, Literal, type Value, Variable } from './program.js';

/** Makes the constraint that a predicate stands for. It must read its last argument, so that a surplus is noticed. */
export type Builtin = (args: Arguments) => Constraint;

/** Builtins by their FlatZinc names. */
export type Builtins = Readonly<Record<string, Builtin>>;

/** Gives each variable and constant its term. */
export interface Terms {
  termOf(variable: Variable): Term;
  constantOf(value: number): IntExpr;
}

const enum Limit {
  Elements = 1_000_000,
}

/** The elements of a constant set, in order. */
export function elementsOf(set: IntSet | undefined): number[] {
  if (!set || !(set.size <= Limit.Elements)) {
    throw new PecosError('limit', `A set may range over at most ${Limit.Elements} integers. Give it tighter bounds.`);
  }
  const elements: number[] = [];
  for (const [min, max] of set.runs) for (let element = min; element <= max; element++) elements.push(element);
  return elements;
}

function describe(value: Value): string {
  if (value instanceof Variable) return `a variable of type ${value.type}`;
  if (value instanceof Literal) return `a ${value.type}`;
  if (value instanceof IntSet) return 'a set';
  return isList(value) ? 'an array' : typeof value === 'object' ? 'an annotation' : `${value}`;
}

/** The arguments of one call. Each reader takes a position from 0 and checks the type. */
export class Arguments {
  /** How many arguments have been asked for. */
  reach = 0;

  constructor(
    private readonly terms: Terms,
    private readonly name: string,
    private readonly given: readonly Value[],
    /** The number of arguments, without the Boolean of a reified form. */
    readonly count: number = given.length,
    /** How hard the call's annotation asks to filter. */
    readonly strength: Strength | undefined = undefined,
  ) {}

  /** `var int`. A Boolean counts as 1 or 0. */
  int(at: number): IntExpr {
    return this.toInt(this.raw(at), at);
  }

  /** `array of var int` */
  ints(at: number): IntExpr[] {
    const items = this.list(at);
    const terms = new Array<IntExpr>(items.length);
    for (let index = 0; index < items.length; index++) terms[index] = this.toInt(items[index], at);
    return terms;
  }

  /** `var bool` */
  bool(at: number): Constraint {
    return this.toBool(this.raw(at), at);
  }

  /** `array of var bool` */
  bools(at: number): Constraint[] {
    return this.list(at).map((item) => this.toBool(item, at));
  }

  /** `var set of int` */
  set(at: number): SetExpr<number> {
    return this.toSet(this.raw(at), at);
  }

  /** `array of var set of int` */
  sets(at: number): SetExpr<number>[] {
    return this.list(at).map((item) => this.toSet(item, at));
  }

  /** `int` or `bool`, as a number. */
  constant(at: number): number {
    return this.toConstant(this.raw(at), at);
  }

  /** `array of int` or `array of bool`, as numbers. */
  constants(at: number): readonly number[] {
    const items = this.list(at);
    for (let index = 0; index < items.length; index++) {
      if (typeof items[index] !== 'number') return items.map((item) => this.toConstant(item, at));
    }
    return items as readonly number[];
  }

  /** `set of int`, as the runs that `IntExpr.in` takes. */
  runs(at: number): IntSet['runs'] {
    return this.toIntSet(this.raw(at), at).within(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER).runs;
  }

  /** `set of int`, as its elements in order. */
  elements(at: number): number[] {
    return elementsOf(this.toIntSet(this.raw(at), at));
  }

  /** Any array, as it was written. */
  list(at: number): readonly Value[] {
    const value = this.raw(at);
    if (isList(value)) return value;
    throw this.mismatch(value, at, 'an array');
  }

  /** Any argument, as it was written. */
  raw(at: number): Value {
    if (at >= this.count) throw new PecosError('syntax', `${this.name} has too few arguments.`);
    if (at >= this.reach) this.reach = at + 1;
    return this.given[at];
  }

  private toInt(value: Value, at: number): IntExpr {
    if (value instanceof Variable && value.type === 'int') return this.terms.termOf(value) as IntExpr;
    if (value instanceof Variable && value.type === 'bool') return asInt(this.terms.termOf(value) as Constraint);
    return this.terms.constantOf(this.toConstant(value, at, 'an integer'));
  }

  private toBool(value: Value, at: number): Constraint {
    if (value instanceof Variable && value.type === 'bool') return this.terms.termOf(value) as Constraint;
    if (typeof value === 'boolean') return value ? and() : or();
    throw this.mismatch(value, at, 'a Boolean');
  }

  private toSet(value: Value, at: number): SetExpr<number> {
    if (value instanceof Variable && value.type === 'set') return this.terms.termOf(value) as SetExpr<number>;
    return asSet(elementsOf(this.toIntSet(value, at, 'a set')));
  }

  private toConstant(value: Value, at: number, expected = 'a constant integer'): number {
    if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
    throw this.mismatch(value, at, expected);
  }

  private toIntSet(value: Value, at: number, expected = 'a constant set'): IntSet {
    if (value instanceof IntSet) return value;
    throw this.mismatch(value, at, expected);
  }

  private mismatch(value: Value, at: number, expected: string): PecosError {
    return new PecosError(
      'syntax',
      `Argument ${at + 1} of ${this.name} needs ${expected}, but has ${describe(value)}.`,
    );
  }
}
