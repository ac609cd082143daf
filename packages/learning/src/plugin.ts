import {
  Constraint,
  checkConstraint,
  checkList,
  definePlugin,
  type Model,
  PecosError,
  type Plugin,
  Term,
  TRUE,
  unexpected,
} from '@pecos/core';
import { explorers, type SearchMethods, search } from '@pecos/search';
import { explain, type Question } from './explain.js';
import type { Explanation } from './explanation.js';
import { Learner } from './learner.js';

/** What else may be to blame, and how long to look for an explanation. */
export interface ExplainOptions {
  /** Constraints that count as posted for this question only, such as what a user has picked so far. */
  assume?: Iterable<Constraint>;
  /** After this many milliseconds, settle for a set of constraints that may not be minimal. */
  timeLimit?: number;
}

/** What {@link learning} adds to a model, besides making its searches learn. */
export interface LearningMethods {
  /** Why there is no solution: a minimal set of posted constraints that cannot hold together. */
  explain(options?: ExplainOptions): Explanation;
  /** Why a variable cannot have a value: a minimal set of posted constraints that rule it out. */
  whyNot<Value>(variable: Term<Value>, value: NoInfer<Value>, options?: ExplainOptions): Explanation;
  /** Why a constraint cannot hold: a minimal set of posted constraints that rule it out. */
  whyNot(wish: Constraint, options?: ExplainOptions): Explanation;
}

function readOptions(options: unknown = {}): { timeLimit: number; assume: Constraint[] } {
  if (typeof options !== 'object' || options === null)
    throw unexpected(options, 'options', 'Write { timeLimit: 1000 }.');
  const { timeLimit = Number.POSITIVE_INFINITY, assume = [], ...others } = options as ExplainOptions;
  const [unknown] = Object.keys(others);
  if (unknown) throw new PecosError('argument', `There is no option "${unknown}". The options are: assume, timeLimit.`);
  if (typeof timeLimit !== 'number' || !(timeLimit >= 0))
    throw unexpected(timeLimit, 'a number from 0 up for timeLimit', 'Or leave it out.');
  return { timeLimit, assume: checkList(assume, 'The assumptions').map(checkConstraint) };
}

/** Writes a value, or an element of one. An object is shown by its `name`, if it has no text of its own. */
function write(value: unknown): string {
  if (typeof value !== 'object' || value === null || value instanceof Term) return String(value);
  const { name, toString: own = Object.prototype.toString } = value as { name?: unknown; toString?: unknown };
  return own !== Object.prototype.toString ? String(value) : typeof name === 'string' ? name : '{…}';
}

function aboutValue(term: Term, value: unknown): Question {
  const numbers = term.encode(value);
  if (!numbers) throw unexpected(value, `a value for ${term}`, 'Ask about a value of its type.');
  return {
    text: `${term} = ${Array.isArray(value) ? `{${value.map(write).join(', ')}}` : write(value)}`,
    post(space) {
      space.requireValues([term]);
      for (const [at, view] of space.views(term).entries()) space.require(view.equals(numbers[at]));
    },
  };
}

function install(model: Model): LearningMethods {
  model.service(explorers).learning = (context) => new Learner(context);
  const answer = (question: Question, options: unknown): Explanation => {
    const { timeLimit, assume } = readOptions(options);
    for (const assumption of assume) model.checkOwns(assumption);
    const unlock = model.lock();
    try {
      return explain(model, assume, question, timeLimit);
    } finally {
      unlock();
    }
  };
  return {
    explain: (options) => answer({ text: undefined, post() {} }, options),
    whyNot(term: Term, second?: unknown, third?: ExplainOptions) {
      if (!(term instanceof Term)) throw unexpected(term, 'a variable or a constraint', 'Write whyNot(x, 3).');
      model.checkOwns(term);
      if (!(term instanceof Constraint) || typeof second === 'boolean') return answer(aboutValue(term, second), third);
      return answer({ text: `${term}`, post: (space) => space.post(term, TRUE) }, second);
    },
  };
}

/** The plugin that makes searches learn from their failures, and explains why there is no solution. */
export const learning: Plugin<LearningMethods, SearchMethods> = /* @__PURE__ */ definePlugin({
  name: '@pecos/learning',
  requires: [search],
  install,
});
