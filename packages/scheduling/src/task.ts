import {
  and,
  type Constraint,
  checkConstraint,
  checkList,
  PecosError,
  type Space,
  Term,
  unexpected,
  type View,
} from '@pecos/core';
import { asInt, type IntExpr, IntFunction, type IntLike, postGap } from '@pecos/intervals';

/** A task in a solution. */
export interface TaskValue {
  start: number;
  duration: number;
  end: number;
  present: boolean;
}

/** The existing expressions from which {@link task} makes a task. */
export interface TaskParts {
  start: IntLike;
  /** It must not be able to be negative. */
  duration: IntLike;
  /** When the task takes place. By default it always does. */
  present?: Constraint;
  name?: string;
}

/** Leaves room to add up a start, a duration and a set-up time exactly. */
const LARGEST = 2 ** 50;

/** Returns the expression for a time or an amount, unless it is too large to be exact or can be below `least`. */
export function checkAmount(value: IntLike, what: string, least = Number.NEGATIVE_INFINITY): IntExpr {
  const amount = asInt(value);
  if (amount.min < least) {
    throw new PecosError('argument', `${what} can be ${amount.min}. Give it a lower bound of ${least} or more.`);
  }
  if (Math.max(amount.max, 0 - amount.min) <= LARGEST) return amount;
  throw new PecosError('overflow', `${what} can pass ±2^50. Give it tighter bounds, or use a larger unit.`);
}

/** Refuses anything but an object with some of the given keys, since a misspelt option would change the problem. */
export function checkOptions(options: unknown, what: string, keys: readonly string[]): void {
  const remedy = `Pass an object with some of ${keys.join(', ')}.`;
  if (typeof options !== 'object' || options === null) throw unexpected(options, `the options of ${what}`, remedy);
  for (const key in options) {
    if (!keys.includes(key)) throw new PecosError('argument', `There is no option "${key}" for ${what}. ${remedy}`);
  }
}

/** `start + duration` for a variable duration. Unlike a sum, it lets a cycle of precedences be seen through it. */
export class End extends IntFunction {
  readonly kind = 'end';

  constructor(start: IntExpr, duration: IntExpr) {
    super(start.min + duration.min, start.max + duration.max, [start, duration]);
  }

  evaluate([start, duration]: readonly number[]): number {
    return start + duration;
  }

  link(space: Space, end: View): void {
    const [start, duration] = this.operands.map((operand) => space.view(operand));
    postGap(space, start, duration, end);
    postGap(space, start.negated(), duration.negated(), end.negated());
  }

  override format([start, duration]: readonly string[]): string {
    return `${start} + ${duration}`;
  }
}

/** Work that takes the time from `start` up to, but not including, `end`. Make one with `model.task` or {@link task}. */
export class Task extends Term<TaskValue> {
  readonly kind = 'task';
  /** `start + duration` */
  readonly end: IntExpr;

  /** @internal */
  constructor(
    readonly start: IntExpr,
    readonly duration: IntExpr,
    /** Holds when the task takes place. The scheduling constraints ignore a task that does not. */
    readonly present: Constraint,
  ) {
    const end = duration.depth === 0 && duration.min === duration.max ? start.plus(duration) : new End(start, duration);
    super([start, duration, end, present]);
    this.end = end;
  }

  compile(space: Space): readonly View[] {
    return this.operands.map((operand) => space.view(operand));
  }

  decode([start, duration, end, present]: readonly number[]): TaskValue {
    return { start, duration, end, present: present === 1 };
  }

  override evaluate(operands: readonly unknown[]): TaskValue {
    return this.decode(operands.map(Number));
  }

  override encode(value: TaskValue): readonly number[] | undefined {
    const numbers = [value?.start, value?.duration, value?.end, Number(value?.present)];
    return numbers.every(Number.isSafeInteger) ? numbers : undefined;
  }

  override format([start, duration]: readonly string[]): string {
    return `task(${start}, ${duration})`;
  }

  override named(name: string): this {
    super.named(name);
    return this;
  }
}

/** A task made of existing expressions. It adds no variable and no constraint to the model. */
export function task(parts: TaskParts): Task {
  checkOptions(parts, 'a task', ['start', 'duration', 'present', 'name']);
  const { start, duration, present, name } = parts;
  const made = new Task(
    checkAmount(start, 'A start'),
    checkAmount(duration, 'A duration', 0),
    present === undefined ? and() : checkConstraint(present),
  );
  return name === undefined ? made : made.named(name);
}

export function checkTask(value: unknown): Task {
  if (value instanceof Task) return value;
  throw unexpected(value, 'a task', 'Make one with model.task({ … }) or task({ start, duration }).');
}

export function checkTasks(tasks: Iterable<Task>): Task[] {
  return checkList(tasks, 'The tasks').map(checkTask);
}
