import { Constraint, definePlugin, type Model, PecosError, type Plugin, Term, TRUE, unexpected } from '@pecos/core';
import { explorers, type SearchMethods, search } from '@pecos/search';
import { explain, type Question } from './explain.js';
import type { Explanation } from './explanation.js';
import { Learner } from './learner.js';

/** How long to look for an explanation. */
export interface ExplainOptions {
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

function readTimeLimit(options: unknown = {}): number {
  if (typeof options !== 'object' || options === null)
    throw unexpected(options, 'options', 'Write { timeLimit: 1000 }.');
  const { timeLimit = Number.POSITIVE_INFINITY, ...others } = options as ExplainOptions;
  const [unknown] = Object.keys(others);
  if (unknown) throw new PecosError('argument', `There is no option "${unknown}". The only option is timeLimit.`);
  if (typeof timeLimit === 'number' && timeLimit >= 0) return timeLimit;
  throw unexpected(timeLimit, 'a number from 0 up for timeLimit', 'Or leave it out.');
}

function aboutValue(term: Term, value: unknown): Question {
  const numbers = term.encode(value);
  if (!numbers) throw unexpected(value, `a value for ${term}`, 'Ask about a value of its type.');
  return {
    text: `${term} = ${Array.isArray(value) ? `{${value.map(String).join(', ')}}` : String(value)}`,
    post(space) {
      space.requireValues([term]);
      for (const [at, view] of space.views(term).entries()) space.require(view.equals(numbers[at]));
    },
  };
}

function install(model: Model): LearningMethods {
  model.service(explorers).learning = (context) => new Learner(context);
  const answer = (question: Question, options: unknown): Explanation => {
    const timeLimit = readTimeLimit(options);
    const unlock = model.lock();
    try {
      return explain(model, question, timeLimit);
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
