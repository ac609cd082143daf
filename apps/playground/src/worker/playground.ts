// The module that programs import as 'playground'.
import type {
  Constraint,
  LearningMethods,
  Model,
  Progress,
  Result,
  SearchMethods,
  Solution,
  SolveOptions,
} from 'pecos';
import type { Conflict, Picture, Table } from '../pictures.js';
import type { Sample } from '../report.js';
import { send, sendPromptly } from './outbox.js';
import { recordTrace } from './rules.js';
import { toText } from './text.js';

const MOST_ROWS = 500;
const MOST_SAMPLES = 1000;
const MILLISECONDS_TO_EXPLAIN = 5000;

/** A model and how to solve it, as the examples build them. */
export interface Problem {
  readonly model: Model & SearchMethods & Partial<LearningMethods>;
  readonly options?: SolveOptions;
}

function tableOf({ variables }: Model, solution: Solution): Table {
  const rows = variables.slice(0, MOST_ROWS).map((variable) => [`${variable}`, toText(solution.value(variable))]);
  if (variables.length > MOST_ROWS) rows.push([`and ${variables.length - MOST_ROWS} more`, '']);
  return { kind: 'table', columns: ['Variable', 'Value'], rows };
}

/** Explaining takes many searches, so it is done only where names make the answer worth reading. */
function conflictOf(model: Problem['model'], { conflict }: Result): Conflict | undefined {
  const named = model.constraints.filter(({ name }) => name !== undefined);
  const explanation = named.length > 0 ? model.explain?.({ timeLimit: MILLISECONDS_TO_EXPLAIN }) : undefined;
  const isExplained = explanation?.status === 'infeasible';
  const blamed = new Set(isExplained ? explanation.constraints : conflict);
  if (blamed.size === 0) return undefined;
  const others = isExplained ? named.filter((constraint) => !blamed.has(constraint)) : [];
  const minimal = isExplained && explanation.minimal;
  return { kind: 'conflict', blamed: [...blamed].map(String), others: others.map(String), minimal };
}

/** Draws a picture in place of the last one. */
export function show(picture: Picture): void {
  sendPromptly({ picture });
}

/**
 * Solves a problem, and shows each solution as `draw` pictures it, or else as a table of the variables. If there is
 * none, it shows which named constraints conflict.
 */
export function solve({ model, options = {} }: Problem, draw?: (solution: Solution) => Picture): Result {
  if (typeof model?.solve !== 'function') throw new TypeError('There is no model. Write solve({ model, options }).');
  let samples: Sample[] = [];
  const record = (progress: Progress): { progress: Progress; samples: Sample[] } => {
    const { time, objective, bound } = progress;
    const last = samples.at(-1);
    if (objective !== last?.objective || bound !== last?.bound) {
      if (samples.length >= MOST_SAMPLES) samples = samples.filter((_, at) => at % 2 === 0);
      samples.push({ time, objective, bound });
    }
    return { progress, samples };
  };

  send({ picture: undefined, status: undefined, progress: undefined, samples });
  const result = model.solve({
    ...options,
    onSolution(solution, progress) {
      send({ ...record(progress), picture: draw ? draw(solution) : tableOf(model, solution) });
      options.onSolution?.(solution, progress);
    },
    onProgress(progress) {
      send(record(progress));
      options.onProgress?.(progress);
    },
  });
  const { status, objective, bound, stats } = result;
  // With several objectives, the plot ends on the last, while the result speaks of the first.
  const final = { ...stats, objective, bound };
  sendPromptly({ ...(result.objectives.length > 1 ? { progress: final } : record(final)), status });
  if (status === 'infeasible') sendPromptly({ picture: conflictOf(model, result) });
  return result;
}

/** Shows the propagation of a model step by step, and then that of each decision. */
export function trace(model: Model, decisions: Iterable<Constraint> = []): void {
  show(recordTrace(model, [...decisions]));
}
