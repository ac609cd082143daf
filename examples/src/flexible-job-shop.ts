// A joinery's flexible job shop: each step of an order can run on one of several machines, at different speeds.
// Machines need time between orders, and some are down for maintenance. Finish as early as possible.
import { alternative, makespan, noOverlap, pecos, precedes, type Solution, unavailable } from 'pecos';

/** All times are in minutes. */
export interface FlexibleJobShop {
  readonly machines: Readonly<
    Record<string, { setup: number; down: readonly (readonly [from: number, to: number])[] }>
  >;
  /** For each order, its steps in sequence; for each step, how long it takes on each machine that can do it. */
  readonly orders: Readonly<Record<string, readonly Readonly<Record<string, number>>[]>>;
  readonly horizon: number;
}

export const flexibleJobShopData: FlexibleJobShop = {
  machines: {
    saw: { setup: 5, down: [] },
    router: { setup: 10, down: [[120, 150]] },
    lathe: { setup: 5, down: [] },
    sander: { setup: 0, down: [[60, 80]] },
    booth: { setup: 10, down: [] },
    bench: { setup: 0, down: [] },
  },
  orders: {
    table: [
      { saw: 30, router: 20 },
      { lathe: 45, router: 35 },
      { sander: 25, bench: 50 },
      { booth: 30, bench: 70 },
    ],
    chairs: [{ saw: 40, router: 30 }, { lathe: 60 }, { sander: 35, bench: 60 }, { booth: 25 }],
    shelf: [
      { saw: 15, bench: 35 },
      { sander: 15, bench: 30 },
      { booth: 20, bench: 40 },
    ],
    desk: [{ saw: 35, router: 25 }, { router: 30, bench: 65 }, { sander: 30 }, { booth: 30, bench: 60 }],
    stool: [
      { lathe: 25, router: 20 },
      { sander: 10, bench: 20 },
      { booth: 15, bench: 25 },
    ],
    cabinet: [{ saw: 45, router: 35 }, { router: 40, bench: 80 }, { sander: 30, bench: 55 }, { booth: 35 }],
  },
  horizon: 720,
};

export function buildFlexibleJobShop({ machines, orders, horizon: latest }: FlexibleJobShop) {
  const model = pecos();

  const steps = Object.entries(orders).flatMap(([order, times]) => {
    const tasks = times.map((minutes, at) => {
      const durations = Object.values(minutes);
      const name = `${order} ${at + 1}`;
      const task = model.task({ duration: [Math.min(...durations), Math.max(...durations)], latest, name });
      const choices = Object.entries(minutes).map(([machine, duration]) => ({
        machine,
        task: model.task({ start: task.start, duration, optional: true, name: `${name} on ${machine}` }),
      }));
      model.post(
        alternative(
          task,
          choices.map((choice) => choice.task),
        ),
      );
      return { order, step: at + 1, task, choices };
    });
    model.post(tasks.slice(1).map(({ task }, before) => precedes(tasks[before].task, task)));
    return tasks;
  });

  const choices = steps.flatMap((step) => step.choices);
  for (const [name, { setup, down }] of Object.entries(machines)) {
    const tasks = choices.filter(({ machine }) => machine === name).map(({ task }) => task);
    model.post(noOverlap(tasks, { setup }), unavailable(tasks, down));
  }

  const end = makespan(steps.map(({ task }) => task));
  return { model, options: { minimize: end }, steps, end };
}

/** One line for each order, with the machine and the times of each step. */
export function formatFlexibleJobShop(
  { steps, end }: ReturnType<typeof buildFlexibleJobShop>,
  solution: Solution,
): string {
  const routes = new Map<string, string[]>();
  for (const { order, task, choices } of solution.value(steps)) {
    const machine = choices.find((choice) => choice.task.present)?.machine;
    routes.set(order, [...(routes.get(order) ?? []), `${machine} ${task.start}-${task.end}`]);
  }
  const lines = [...routes].map(([order, route]) => `${order}: ${route.join(', ')}`);
  return [...lines, `All orders are done after ${solution.value(end)} minutes.`].join('\n');
}
