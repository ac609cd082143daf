import {
  alternative,
  cumulative,
  disjointRectangles,
  makespan,
  noOverlap,
  precedes,
  task,
  unavailable,
} from '@pecos/scheduling';
import { checkConformance } from '@pecos/testing';
import { expect, test } from 'vitest';
import { fits, isApart, newModel, operands, pairs } from './helpers.js';

/** The kit also posts each constraint under `not`, `implies` and `iff`. */
function conforms(name, rounds, build) {
  test(name, { timeout: 600_000 }, () => {
    const coverage = checkConformance({ model: newModel, rounds: rounds * Number(process.env.ROUNDS ?? 1), build });
    expect(Math.min(coverage.solutions, coverage.violations, coverage.reasons)).toBeGreaterThan(0);
  });
}

/** Fixed tasks far from the others, enough to put a constraint past the size that gets order Booleans. */
const padding = (origin, count) =>
  Array.from({ length: count }, (_, at) => task({ start: origin + 50 + 9 * at, duration: 1 }));

/** Four tasks with no time to spare, which is where the rules about energy apply. */
const crowded = (model, random, horizon) =>
  random.list(4, 4, (at) => {
    const duration = random.int(1, 3);
    const earliest = random.int(0, 2);
    return task({
      start: model.int(earliest, Math.min(earliest + (at === 0 ? 7 : 3), horizon - duration + (at === 0 ? 3 : 0))),
      duration: at === 1 && random.chance(0.3) ? model.int(duration, duration + 1) : duration,
      present: at < 2 && random.chance(0.25) ? model.bool() : undefined,
    });
  });

conforms('precedes keeps a delay between present tasks', 36, (model, random) => {
  const make = operands(model, random);
  const [first, second] = [make.task(), make.task()];
  const delay = random.chance(0.3) ? model.int(-1, 1) : random.int(-3, 2);
  return {
    constraint: precedes(first, second, delay),
    holds(value) {
      const [a, b, gap] = value([first, second, delay]);
      return !(a.present && b.present) || b.start - a.start - a.duration >= gap;
    },
  };
});

conforms('noOverlap keeps present tasks apart', 45, (model, random) => {
  const make = operands(model, random);
  const tasks = random.list(0, 4, () => make.task());
  return { constraint: noOverlap(tasks), holds: (value) => isApart(value(tasks)) };
});

conforms('noOverlap reasons about crowded sets of tasks', 24, (model, random) => {
  const tasks = crowded(model, random, 7);
  return { constraint: noOverlap(tasks), holds: (value) => isApart(value(tasks)) };
});

conforms('noOverlap leaves set-up times', 30, (model, random) => {
  const make = operands(model, random);
  const tasks = random.list(1, 3, () => make.task());
  const setup = random.chance(0.3) ? 1 : tasks.map(() => tasks.map(() => random.int(0, 2)));
  return {
    constraint: noOverlap(tasks, { setup }),
    holds: (value) => isApart(value(tasks), (i, j) => setup[i]?.[j] ?? setup),
  };
});

conforms('noOverlap works without order Booleans', 24, (model, random) => {
  const make = operands(model, random, 60);
  const tasks = random.list(2, 3, () => make.task());
  const setup = random.pick([0, 0, 1]);
  return {
    constraint: noOverlap([...tasks, ...padding(make.origin, 100)], { setup }),
    holds: (value) => isApart(value(tasks), () => setup),
  };
});

conforms('cumulative keeps the load within the capacity', 60, (model, random) => {
  const make = operands(model, random);
  const capacity = random.chance(0.3) ? model.int(random.int(-1, 2), 3) : random.int(0, 4);
  const items = random.list(0, 4, () => [make.amount(0, 3), make.task()]);
  const [demands, tasks] = [0, 1].map((side) => items.map((item) => item[side]));
  return {
    constraint: cumulative(tasks, demands, capacity),
    holds: (value) => fits(...value([tasks, demands, capacity])),
  };
});

conforms('cumulative reasons about energy', 24, (model, random) => {
  const tasks = crowded(model, random, 5);
  const demands = tasks.map(() => random.int(1, 2));
  const capacity = random.int(2, 3);
  return { constraint: cumulative(tasks, demands, capacity), holds: (value) => fits(value(tasks), demands, capacity) };
});

conforms('alternative picks one option with the same times', 45, (model, random) => {
  const make = operands(model, random, 600);
  const main = task({ start: make.time(2), duration: make.amount(1, 2, 0.7), present: make.presence() });
  const options = random.list(0, 3, () =>
    task({
      present: make.presence(0.9),
      start: random.chance() ? main.start : make.time(2),
      duration: make.amount(1, 2),
    }),
  );
  return {
    constraint: alternative(main, options),
    holds(value) {
      const { present, start, duration } = value(main);
      const chosen = value(options).filter((option) => option.present);
      if (!present) return chosen.length === 0;
      return chosen.length === 1 && chosen[0].start === start && chosen[0].duration === duration;
    },
  };
});

conforms('unavailable keeps present tasks out of the periods', 45, (model, random) => {
  const make = operands(model, random);
  const tasks = random.list(0, 2, () =>
    task({ present: make.presence(), duration: make.amount(0, 3), start: make.time(9) }),
  );
  const periods = random.list(0, 4, () => {
    const from = make.origin + random.int(0, 9);
    return [from, from + random.int(0, 3)];
  });
  return {
    constraint: unavailable(tasks, periods),
    holds: (value) =>
      value(tasks).every(({ start, end, present }) =>
        periods.every(([from, to]) => !present || from === to || end <= from || start >= to),
      ),
  };
});

for (const extra of [0, 70]) {
  conforms(`disjointRectangles keeps rectangles apart, among ${extra} fixed ones`, extra ? 12 : 45, (model, random) => {
    const make = operands(model, random, extra ? 80 : 400);
    const boxes = random.list(extra ? 2 : 0, 3, () => ({
      present: make.presence(),
      width: make.amount(1, 3, 0.15),
      height: make.amount(0, 3, 0.15),
      x: make.time(2),
      y: make.time(2),
    }));
    const fixed = padding(make.origin, extra).map(({ start }) => ({ x: start, y: make.origin, width: 1, height: 1 }));
    return {
      constraint: disjointRectangles([...boxes, ...fixed]),
      holds: (value) =>
        pairs(value(boxes).filter((box) => box.present !== false)).every(
          ([a, b]) => a.x + a.width <= b.x || b.x + b.width <= a.x || a.y + a.height <= b.y || b.y + b.height <= a.y,
        ),
    };
  });
}

conforms('makespan is the latest end of the present tasks', 36, (model, random) => {
  const make = operands(model, random);
  const result = make.time(8);
  const tasks = random.list(1, 3, () => make.task(0.4));
  const floor = Math.min(...tasks.map(({ start }) => start.min));
  return {
    constraint: makespan(tasks).eq(result),
    holds: (value) =>
      value(result) === Math.max(floor, ...value(tasks).flatMap(({ present, end }) => (present ? [end] : []))),
  };
});
