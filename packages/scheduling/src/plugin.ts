import {
  and,
  type Constraint,
  checkInteger,
  definePlugin,
  type Model,
  PecosError,
  type Plugin,
  unexpected,
} from '@pecos/core';
import { type IntervalMethods, type IntLike, intervals } from '@pecos/intervals';
import { checkAmount, checkOptions, type Task, task } from './task.js';

/** What `model.task` makes a task from. It needs `latest` or `start`. */
export interface TaskOptions {
  /** A number, a range `[min, max]` to choose from, or an expression. */
  duration: IntLike | readonly [min: number, max: number];
  /** The earliest start. The default is 0, or no limit if `start` is given. */
  earliest?: number;
  /** The latest end. */
  latest?: number;
  /** A fixed start, or an expression for it, in place of a new variable. */
  start?: IntLike;
  /** Whether the solver may leave the task out. */
  optional?: boolean;
  name?: string;
}

/** What {@link scheduling} adds to a model. */
export interface SchedulingMethods {
  /** A task with variables of its own. While it is absent, they take their least values. */
  task(options: TaskOptions): Task;
}

function makeTask(model: Model & IntervalMethods, options: TaskOptions): Task {
  checkOptions(options, 'a task', ['duration', 'earliest', 'latest', 'start', 'optional', 'name']);
  const { duration: length, start: given, optional = false, name } = options;
  if (typeof optional !== 'boolean') throw unexpected(optional, 'true or false for optional', 'Or leave it out.');
  if (name !== undefined && typeof name !== 'string') throw unexpected(name, 'a name', 'Put it in quotes.');
  if (given === undefined && options.latest === undefined) {
    throw new PecosError('argument', 'A task needs a horizon. Give latest, the time by which it must end, or start.');
  }
  if (length === undefined) throw unexpected(length, 'a duration', 'Give a number, [min, max] or an expression.');
  const isRange = Array.isArray(length);
  const lengths = (isRange ? length : [length]).map((each) =>
    checkAmount(isRange ? checkInteger(each, 'Each end of a range') : each, 'A duration', 0),
  );
  if (isRange && (lengths.length !== 2 || lengths[0].min > lengths[1].min)) {
    throw new PecosError('argument', `[${lengths.join(', ')}] is no range of durations. Write [min, max].`);
  }
  const fixedStart = given === undefined ? undefined : checkAmount(given, 'A start');
  const time = (value: number, what: string): number => checkAmount(checkInteger(value, what), what).min;
  const earliest = time(options.earliest ?? fixedStart?.min ?? 0, 'The earliest start');
  const latest = options.latest === undefined ? Number.POSITIVE_INFINITY : time(options.latest, 'The latest end');
  // Nothing is declared before this, so that a refusal leaves the model as it was.
  model.checkOwns(lengths[0]);
  if (fixedStart) model.checkOwns(fixedStart);

  const part = (suffix: string): string | undefined => (name === undefined ? name : `${name}.${suffix}`);
  const present = optional ? model.bool(part('present')) : undefined;
  const start = fixedStart ?? model.int(earliest, Math.max(earliest, latest - lengths[0].min), part('start'));
  const isOpen = isRange && lengths[0].min < lengths[1].min;
  const duration = isOpen ? model.int(lengths[0].min, lengths[1].min, part('duration')) : lengths[0];
  const made = task({ start, duration, present, name });

  const rules: Constraint[] = [];
  if (start.min < earliest) rules.push(start.ge(earliest));
  if (made.end.max > latest) rules.push(made.end.le(latest));
  const window = rules.map((rule) => (present ? present.implies(rule) : rule));
  if (present && !fixedStart) window.push(present.or(start.le(start.min)));
  if (present && isOpen) window.push(present.or(duration.le(duration.min)));
  if (window.length > 0) model.post(and(window).named(`the window of ${made}`));
  return made;
}

/** The plugin for tasks. */
export const scheduling: Plugin<SchedulingMethods, IntervalMethods> = /* @__PURE__ */ definePlugin({
  name: '@pecos/scheduling',
  requires: [intervals],
  install: (model: Model & IntervalMethods): SchedulingMethods => ({ task: (options) => makeTask(model, options) }),
});
