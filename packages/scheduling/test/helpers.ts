import { createModel } from '@pecos/core';
import { intervals } from '@pecos/intervals';
import { learning } from '@pecos/learning';
import { scheduling, task } from '@pecos/scheduling';
import { search } from '@pecos/search';

export const newModel = () => createModel().use(intervals).use(scheduling).use(search).use(learning);

export const EPOCH = Date.UTC(2030, 0, 1);

/** Makes small random operands whose domains together allow no more than `budget` assignments. */
export function operands(model, random, budget = 400) {
  let left = budget;
  const origin = random.pick([0, 0, -4, EPOCH]);
  const int = (values, pool) =>
    random.operand(() => {
      const kept = values.slice(0, Math.max(1, Math.floor(left)));
      left /= kept.length;
      return model.int(kept);
    }, pool);
  const time = (max = 5) =>
    int(
      random.values(0, max).map((value) => value + origin),
      'time',
    );
  const amount = (min, max, chance = 0.25) =>
    random.chance(chance) ? int(random.values(0, max), origin === 0 ? 'time' : 'amount') : random.int(min, max);
  const presence = (chance = 0.25) => {
    if (left < 2 || !random.chance(chance)) return undefined;
    left /= 2;
    const present = random.operand(() => model.bool(), 'bool');
    return random.chance(0.2) ? present.not() : present;
  };
  const anyTask = (chance = 0.25) =>
    random.operand(
      () => task({ present: presence(chance), duration: amount(random.chance(0.15) ? 0 : 1, 3), start: time() }),
      'task',
    );
  return { origin, time, amount, presence, task: anyTask };
}

export const pairs = (items) => items.flatMap((a, i) => items.slice(i + 1).map((b, j) => [a, b, i, i + 1 + j]));

export const isApart = (tasks, setup = (_i, _j) => 0) =>
  pairs(tasks).every(
    ([a, b, i, j]) => !a.present || !b.present || a.end + setup(i, j) <= b.start || b.end + setup(j, i) <= a.start,
  );

export const fits = (tasks, demands, capacity) =>
  capacity >= 0 &&
  tasks.every(({ start: time }) => {
    const running = tasks.map((other, at) =>
      other.present && other.start <= time && time < other.end ? demands[at] : 0,
    );
    return running.reduce((a, b) => a + b, 0) <= capacity;
  });
