import { circuit, element, Random, sum } from 'pecos';
import { check, type Problem, range, total } from './problem.js';

const CAPACITY = 200;

/**
 * Customers lie at random on a square of side 1,000 with the depot in the middle, and want 1 to 30 units each. There
 * are two vans more than the demand needs. A plan lists the customers of each route.
 */
export function routing(seed: number, count = 100): Problem {
  const random = new Random(seed);
  const customers = range(count);
  const places = customers.map(() => [random.int(0, 1000), random.int(0, 1000)]);
  const demands = customers.map(() => random.int(1, 30));
  const vans = Math.ceil(total(demands) / CAPACITY) + 2;
  /** Every number from `count` up stands for the depot. */
  const distance = (from: number, to: number): number => {
    const [[x, y], [u, v]] = [from, to].map((stop) => places[stop] ?? [500, 500]);
    return Math.round(Math.hypot(x - u, y - v));
  };
  const follow = (first: number, next: readonly number[]): number[] => {
    const route: number[] = [];
    for (let stop = first; stop < count && route.length <= count; stop = next[stop]) route.push(stop);
    return route;
  };

  return {
    name: `Routing, ${count} customers`,

    cost(routes) {
      check(`${routes.flat().sort((a, b) => a - b)}` === `${customers}`, 'each customer is visited once');
      check(routes.length <= vans, 'each route has a van');
      for (const route of routes) check(total(route.map((stop) => demands[stop])) <= CAPACITY, 'a load fits its van');
      return total(routes.flatMap((route) => [count, ...route].map((stop, at) => distance(stop, route[at] ?? count))));
    },

    // The depot is a stop once for each van, so that the routes join into one circuit.
    pecos(model) {
      const stops = range(count + vans);
      const next = model.ints(stops.length, 0, stops.length - 1);
      const onBoard = demands.map((demand) => model.int(demand, CAPACITY));
      const arriving = stops.map((stop) => onBoard[stop] ?? 0);
      model.post(circuit(next));
      model.post(demands.map((demand, at) => onBoard[at].eq(element(arriving, next[at]).plus(demand))));
      const rows = stops.map((from) => stops.map((to) => distance(from, to)));
      return {
        minimize: sum(rows.map((row, from) => element(row, next[from]))),
        read(found) {
          const after = found.value(next);
          return after.slice(count).map((first) => follow(first, after));
        },
      };
    },

    // A Boolean for each arc. The depot is node 0 of the multiple circuit.
    cpSat(model, { weightedSum, sum }) {
      const stops = range(count + 1);
      const arcs = stops.flatMap((from) =>
        stops.filter((to) => to !== from).map((to) => ({ from, to, taken: model.newBoolVar() })),
      );
      model.addMultipleCircuit(
        arcs.map(({ from, to, taken }) => [(from + 1) % stops.length, (to + 1) % stops.length, taken]),
      );
      const loads = demands.map((demand) => model.newIntVar(demand, CAPACITY));
      for (const { from, to, taken } of arcs) {
        if (from < count && to < count) model.add(loads[to].ge(loads[from].plus(demands[to]))).onlyEnforceIf(taken);
      }
      const departures = arcs.filter(({ from }) => from === count).map(({ taken }) => taken);
      model.addLinearConstraint(sum(departures), vans - 2, vans);
      model.minimize(
        weightedSum(
          arcs.map(({ taken }) => taken),
          arcs.map(({ from, to }) => distance(from, to)),
        ),
      );
      return (found) => {
        const used = arcs.filter(({ taken }) => found.value(taken) === 1);
        const next = used.slice(0, count).map(({ to }) => to);
        return used.slice(count).map(({ to }) => follow(to, next));
      };
    },
  };
}
