import { checkInteger, definePlugin, type Model, PecosError, type Plugin } from '@pecos/core';
import { Choice } from './choice.js';
import { checkRange, type IntValues, toRanges } from './ranges.js';
import { BoolVar, IntVar } from './variables.js';

/** What {@link intervals} adds to a model. */
export interface IntervalMethods {
  /** An integer variable from `min` to `max`, both included. */
  int(min: number, max: number, name?: string): IntVar;
  /** An integer variable that takes one of the given values. */
  int(values: IntValues, name?: string): IntVar;
  /** `count` integer variables from `min` to `max`, named `name[0]`, `name[1]` and so on. */
  ints(count: number, min: number, max: number, name?: string): IntVar[];
  /** A Boolean variable. */
  bool(name?: string): BoolVar;
  /** `count` Boolean variables, named `name[0]`, `name[1]` and so on. */
  bools(count: number, name?: string): BoolVar[];
  /** A variable that takes one of the given values, which may be of any type and must be distinct. */
  oneOf<const T>(values: Iterable<T>, name?: string): Choice<T>;
}

const enum Limit {
  Count = 10_000_000,
}

function many<Variable>(count: number, name: string | undefined, make: (name?: string) => Variable): Variable[] {
  if (checkInteger(count, 'The number of variables') < 0) {
    throw new PecosError('argument', `The number of variables is ${count}. Pass zero or more.`);
  }
  if (count > Limit.Count) {
    throw new PecosError('limit', `One call makes at most ${Limit.Count} variables, not ${count}. Check the count.`);
  }
  const numbered = (at: number): string | undefined => (typeof name === 'string' ? `${name}[${at}]` : name);
  return Array.from({ length: count }, (_, at) => make(numbered(at)));
}

function install(model: Model): IntervalMethods {
  return {
    int(first: number | IntValues, second?: number | string, name?: string): IntVar {
      if (typeof first !== 'object' || first === null)
        return model.declare(new IntVar(...checkRange(first, second)), name);
      const ranges = toRanges(first);
      if (ranges.length === 0) throw new PecosError('argument', 'The list of values is empty. Give at least one.');
      const variable = new IntVar(ranges[0], ranges[ranges.length - 1], ranges.length > 2 ? ranges : undefined);
      return model.declare(variable, second as string | undefined);
    },
    ints(count, min, max, name) {
      const [low, high] = checkRange(min, max);
      return many(count, name, (each) => model.declare(new IntVar(low, high), each));
    },
    bool: (name) => model.declare(new BoolVar(), name),
    bools: (count, name) => many(count, name, (each) => model.declare(new BoolVar(), each)),
    oneOf: (values, name) => new Choice(values, (choice) => model.declare(choice, name)),
  };
}

/** The plugin for integer, Boolean and enumerated variables. */
export const intervals: Plugin<IntervalMethods> = /* @__PURE__ */ definePlugin({ name: '@pecos/intervals', install });
