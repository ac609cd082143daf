import { type Term, unexpected } from '@pecos/core';
import type { Solution, SolveOptions } from '@pecos/search';
import { SearchPlan } from './annotations.js';
import { Arguments } from './arguments.js';
import { Builder, type FlatZincModel } from './builder.js';
import { JsonReader } from './json-reader.js';
import { Template } from './output.js';
import type { Program } from './program.js';
import { Source } from './source.js';
import { chooseDefinitions } from './substitution.js';
import { TextReader } from './text-reader.js';
import { boundIntegers } from './unbounded.js';
import { boundSets } from './universes.js';

/** A FlatZinc file as a model. The same input always gives the same problem, so a worker can rebuild it. */
export interface FlatZincProblem {
  /** The variables and constraints. */
  readonly model: FlatZincModel;
  /** The objective, and the strategy and hint of the annotations. */
  readonly options: SolveOptions;
  /** The terms that a solution shows. Enumerate with these as `distinct`. */
  readonly outputs: readonly Term[];
  /** Each integer that was declared without bounds, and the size to which it has been limited. */
  readonly unbounded: readonly (readonly [variable: Term<number>, limit: number])[];
  /** What the file asks for that is ignored. */
  readonly warnings: readonly string[];
  /** Milliseconds that reading took. */
  readonly readTime: number;
  /** A line `name = value;` for each output variable and array. */
  format(solution: Solution): string;
}

function parse(source: Source): Program {
  const first = source.bytes.find((code) => code > 32);
  const json = first === 123 ? new JsonReader(source) : undefined;
  return json?.applies() ? json.read() : new TextReader(source).read();
}

function readOptions({ solve }: Program, builder: Builder, warnings: string[]): SolveOptions {
  const { method, objective, annotations, place } = solve;
  try {
    const plan = new SearchPlan(builder, warnings);
    plan.add(annotations);
    if (objective === undefined) return plan.options;
    return { ...plan.options, [method]: new Arguments(builder, method, [objective]).int(0) };
  } catch (error) {
    throw builder.locate(error, place);
  }
}

/** Apart from `readFlatZinc`, so that the function holds on to nothing but the template. */
function formatter(template: Template): (solution: Solution) => string {
  return (solution) => template.fill(solution);
}

/**
 * Reads FlatZinc in its text or JSON form, as a string or as bytes in UTF-8 or UTF-16. A fault in it is thrown as a
 * {@link FlatZincError} that names `file`.
 */
export function readFlatZinc(input: string | Uint8Array, file = 'input'): FlatZincProblem {
  if (typeof input !== 'string' && !(input instanceof Uint8Array)) {
    throw unexpected(input, 'FlatZinc', 'Pass the contents of the file, as a string or a Uint8Array.');
  }
  const started = performance.now();
  const program = parse(new Source(input, file));
  boundSets(program);
  const limits = boundIntegers(program);
  chooseDefinitions(program);
  const builder = new Builder(program);
  builder.build();
  const warnings: string[] = [];
  const options = readOptions(program, builder, warnings);
  const template = new Template(program, builder);
  return {
    model: builder.model,
    options,
    outputs: template.terms,
    unbounded: Array.from(limits, ([variable, limit]) => [variable.term as Term<number>, limit]),
    warnings,
    readTime: performance.now() - started,
    format: formatter(template),
  };
}
