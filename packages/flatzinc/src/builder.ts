import { cardinality } from '@pecos/cardinality';
import { type Constraint, createModel, type Model, or, PecosError, type Term } from '@pecos/core';
import { asInt, type IntExpr, type IntervalMethods, intervals } from '@pecos/intervals';
import { type LearningMethods, learning } from '@pecos/learning';
import { lns, type SearchMethods, search } from '@pecos/search';
import { type SetMethods, sets } from '@pecos/sets';
import { Arguments, elementsOf, type Terms } from './arguments.js';
import type { Call, IntSet, Program, Variable } from './program.js';
import { FlatZincError } from './source.js';

/** The model that FlatZinc is read into. */
export type FlatZincModel = Model & IntervalMethods & SetMethods & SearchMethods & LearningMethods;

const enum Definitions {
  /** A chain of definitions is cut here by a variable, so that following it cannot overflow the stack. */
  Deepest = 64,
}

/** Turns a program's variables and constraints into those of a model. */
export class Builder implements Terms {
  readonly model: FlatZincModel = createModel()
    .use(intervals)
    .use(sets)
    .use(cardinality)
    .use(search)
    .use(lns)
    .use(learning);
  private readonly constraints: Constraint[] = [];
  private readonly constants = new Map<number, IntExpr>();
  private depth = 0;

  constructor(private readonly program: Program) {}

  build(): void {
    const { variables, calls } = this.program;
    for (const variable of variables) if (!variable.definition) this.declare(variable);
    // Definitions come first, so that every call that is then left must be posted.
    for (const variable of variables) this.termOf(variable);
    for (const call of calls) if (!call.done) this.post(call);
    this.model.post(this.constraints);
  }

  termOf(variable: Variable): Term {
    if (variable.term) return variable.term;
    const call = variable.definition;
    // From here on, a definition that leads back to its own variable finds none, and declares it.
    variable.definition = undefined;
    if (!call || this.depth === Definitions.Deepest) return this.declare(variable);
    this.depth++;
    const term = variable.type === 'int' ? this.indicatorOf(call) : this.relationOf(call);
    this.depth--;
    call.done = variable.term === undefined;
    variable.term ??= term;
    return variable.term;
  }

  constantOf(value: number): IntExpr {
    let constant = this.constants.get(value);
    if (!constant) {
      constant = asInt(value);
      this.constants.set(value, constant);
    }
    return constant;
  }

  /** Gives an error of the model the place in the source that caused it. */
  locate(error: unknown, place: number): unknown {
    if (!(error instanceof PecosError) || error instanceof FlatZincError) return error;
    return this.program.source.error(place, error.message, error.code);
  }

  private declare(variable: Variable): Term {
    const { model } = this;
    try {
      if (variable.type === 'int') variable.term = this.integer(variable.domain as IntSet);
      else variable.term = variable.type === 'bool' ? model.bool() : model.set(elementsOf(variable.domain));
      return variable.term;
    } catch (error) {
      throw this.locate(error, variable.place);
    }
  }

  private integer({ runs }: IntSet): IntExpr {
    if (runs.length > 0) return runs.length === 1 ? this.model.int(runs[0][0], runs[0][1]) : this.model.int(runs);
    this.constraints.push(or());
    return this.model.int(0, 0);
  }

  private post(call: Call): void {
    const { predicate, args } = call;
    const relation = this.relationOf(call);
    const last = args[args.length - 1];
    if (predicate.form === 'plain' || last === true) {
      this.constraints.push(relation);
    } else if (last === false) {
      if (predicate.form === 'reif') this.constraints.push(relation.not());
    } else {
      const result = this.boolAt(call, args.length - 1);
      this.constraints.push(predicate.form === 'reif' ? relation.iff(result) : result.implies(relation));
    }
  }

  /** The constraint of a call, leaving out the Boolean of a reified form. */
  private relationOf({ predicate, args, strength, place }: Call): Constraint {
    const { name, form, build } = predicate;
    const reader = new Arguments(this, name, args, form === 'plain' ? args.length : args.length - 1, strength);
    try {
      const relation = build(reader);
      if (reader.reach < reader.count) throw new PecosError('syntax', `${name} has too many arguments.`);
      return relation;
    } catch (error) {
      throw this.locate(error, place);
    }
  }

  private indicatorOf(call: Call): IntExpr {
    return asInt(this.boolAt(call, 0));
  }

  private boolAt({ predicate, args, place }: Call, at: number): Constraint {
    try {
      return new Arguments(this, predicate.name, args).bool(at);
    } catch (error) {
      throw this.locate(error, place);
    }
  }
}
