// Depth-first search with a fixed strategy and no learning, where the time goes into propagation.
import assert from 'node:assert/strict';
import { allDifferent, branch, circuit, element, pecos, Random, sum } from 'pecos';
import type { Case, Verdict } from '../case.js';
import {
  checkAll,
  checkInfeasible,
  checkOptimum,
  enumerate,
  isDistinct,
  isPermutation,
  minizinc,
  pairs,
  range,
  total,
  verdict,
} from './tools.js';

/** Whether no two of the queens, one in each row, attack each other. */
export function areQueens(columns: readonly number[], size: number): boolean {
  return (
    isPermutation(columns, size) && [1, -1].every((slope) => isDistinct(columns.map((at, row) => at + slope * row)))
  );
}

function queens(size: number, count: number): Case<number[][]> {
  return {
    name: `propagation/queens-${size}`,
    run(limits) {
      const model = pecos();
      const x = model.ints(size, 0, size - 1);
      for (const [i, j] of pairs(range(size))) model.post([0, i - j, j - i].map((step) => x[i].ne(x[j].plus(step))));
      return enumerate(model, x, { ...limits, learning: false, search: branch(x, { variable: 'smallestDomain' }) });
    },
    check: (solutions) => checkAll(solutions, count, (columns) => areQueens(columns, size)),
  };
}

function magicSquares(): Case<number[][]> {
  const side = range(4);
  const lines = [
    ...side.flatMap((i) => [side.map((j) => 4 * i + j), side.map((j) => 4 * j + i)]),
    side.map((i) => 5 * i),
    side.map((i) => 3 * i + 3),
  ];
  // One of the eight orientations of each square.
  const smaller = [
    [0, 3],
    [3, 12],
    [0, 15],
  ];
  return {
    name: 'propagation/magic-squares-4',
    run(limits) {
      const model = pecos();
      const x = model.ints(16, 0, 15);
      model.post(
        allDifferent(x),
        lines.map((line) => sum(line.map((at) => x[at])).eq(30)),
      );
      model.post(smaller.map(([a, b]) => x[a].lt(x[b])));
      return enumerate(model, x, { ...limits, learning: false, search: branch(x, { variable: 'smallestDomain' }) });
    },
    check: (solutions) =>
      checkAll(
        solutions,
        880,
        (x) =>
          isPermutation(x, 16) &&
          smaller.every(([a, b]) => x[a] < x[b]) &&
          lines.every((line) => total(line.map((at) => x[at])) === 30),
      ),
  };
}

/** The shortest ruler on which all distances between marks differ. */
export function golomb(group: string, marks: number, optimum: number, learning: boolean): Case<Verdict> {
  const longest = marks * marks;
  const spans = pairs(range(marks));
  const least = ([i, j]: [number, number]): number => ((j - i) * (j - i + 1)) / 2;
  return {
    name: `${group}/golomb-${marks}`,
    run(limits) {
      const model = pecos();
      const x = model.ints(marks, 0, longest);
      const gaps = spans.map((span) => model.int(least(span), longest));
      model.post(spans.map(([i, j], at) => gaps[at].eq(x[j].minus(x[i]))));
      model.post(x[0].eq(0), allDifferent(gaps, { strength: 'bounds' }), gaps[0].lt(gaps[gaps.length - 1]));
      return verdict(model, x, { ...limits, learning, minimize: x[marks - 1], search: branch(x) });
    },
    check(answer) {
      const gaps = pairs(answer.values).map(([from, to]) => to - from);
      assert(gaps.length === spans.length && gaps.every((gap) => gap > 0) && isDistinct(gaps), 'no Golomb ruler');
      checkOptimum(answer, Math.max(...gaps), optimum);
    },
    minizinc: () => minizinc('golomb', { n: marks }),
    cpSat(model) {
      const x = range(marks).map((at) => model.newIntVar(0, at && longest));
      const gaps = spans.map((span) => model.newIntVar(least(span), longest));
      for (const [at, [i, j]] of spans.entries()) model.add(gaps[at].eq(x[j].minus(x[i])));
      model.addAllDifferent(gaps);
      model.add(gaps[0].plus(1).le(gaps[gaps.length - 1]));
      model.minimize(x[marks - 1]);
      return x;
    },
  };
}

/** Two each of 1 to `size` in a row, with k others between the two k. Impossible if `size` mod 4 is 1 or 2. */
function langford(size: number): Case<Verdict> {
  return {
    name: `propagation/langford-${size}`,
    run(limits) {
      const model = pecos();
      const x = range(size).map((k) => model.int(0, 2 * size - k - 3));
      const places = [...x, ...x.map((first, k) => first.plus(k + 2))];
      model.post(allDifferent(places, { strength: 'domain' }), x[0].le(size - 2));
      return verdict(model, x, { ...limits, learning: false, search: branch(x, { variable: 'smallestDomain' }) });
    },
    check: checkInfeasible,
    minizinc: () => minizinc('langford', { n: size }),
    cpSat(model, { weightedSum }) {
      const starts = range(size).map((k) => range(k ? 2 * size - k - 2 : size - 1).map(() => model.newBoolVar()));
      for (const choices of starts) model.addExactlyOne(choices);
      for (const place of range(2 * size)) {
        model.addExactlyOne(
          starts.flatMap((choices, k) => choices.filter((_, at) => at === place || at + k + 2 === place)),
        );
      }
      return starts.map((choices) => weightedSum(choices, range(choices.length)));
    },
  };
}

/** The length of the shortest tour, by Held and Karp's dynamic program. */
function shortestTour(distance: readonly number[][]): number {
  const size = distance.length;
  const best = new Float64Array(size << size).fill(Infinity);
  best[0] = 0;
  for (let seen = 0; seen < 1 << size; seen++) {
    for (let from = 0; from < size; from++) {
      const length = best[seen * size + from];
      for (let to = 0; to < size && length < Infinity; to++) {
        const next = (seen | (1 << to)) * size + to;
        if (!(seen & (1 << to))) best[next] = Math.min(best[next], length + distance[from][to]);
      }
    }
  }
  return best[((1 << size) - 1) * size];
}

function tour(size: number): Case<Verdict> {
  const random = new Random(1);
  const towns = range(size).map(() => [random.int(0, 999), random.int(0, 999)]);
  const distance = towns.map(([x, y]) => towns.map(([u, v]) => Math.round(Math.hypot(x - u, y - v))));
  let optimum: number | undefined;
  return {
    name: `propagation/tour-${size}`,
    run(limits) {
      const model = pecos();
      const x = model.ints(size, 0, size - 1);
      const legs = x.map((next, from) => element(distance[from], next));
      model.post(circuit(x));
      return verdict(model, x, {
        ...limits,
        learning: false,
        minimize: sum(legs),
        search: branch(legs, { variable: 'maxRegret' }),
      });
    },
    check(answer) {
      const visits = [0];
      while (visits.length <= size) visits.push(answer.values[visits[visits.length - 1]]);
      assert(isPermutation(visits.slice(1), size), 'no tour');
      optimum ??= shortestTour(distance);
      checkOptimum(answer, total(answer.values.map((to, from) => distance[from][to])), optimum);
    },
    minizinc: () => minizinc('tour', { n: size, distance }),
    cpSat(model, { weightedSum }) {
      const taken = distance.map((row) => row.map(() => model.newBoolVar()));
      const arcs = taken.flatMap((row, from) => row.map((arc, to) => [from, to, arc] as const));
      for (const town of range(size)) model.add(taken[town][town].eq(0));
      model.addCircuit(arcs.filter(([from, to]) => from !== to));
      model.minimize(weightedSum(taken.flat(), distance.flat()));
      return taken.map((row) => weightedSum(row, range(size)));
    },
  };
}

function knapsack(size: number): Case<Verdict> {
  const random = new Random(1);
  const items = range(size)
    .map(() => random.int(100, 999))
    .map((weight) => [weight, weight + random.int(0, 200)]);
  items.sort(([w, p], [v, q]) => q * w - p * v);
  const [weights, profits] = [0, 1].map((column) => items.map((item) => item[column]));
  const capacity = total(weights) >> 1;
  return {
    name: `propagation/knapsack-${size}`,
    run(limits) {
      const model = pecos();
      const x = model.ints(size, 0, 1);
      model.post(sum(x, weights).le(capacity));
      return verdict(model, x, {
        ...limits,
        learning: false,
        maximize: sum(x, profits),
        search: branch(x, { value: 'max' }),
      });
    },
    check(answer) {
      const best = new Int32Array(capacity + 1);
      for (const [weight, profit] of items) {
        for (let room = capacity; room >= weight; room--)
          best[room] = Math.max(best[room], best[room - weight] + profit);
      }
      const taken = (numbers: number[]): number => total(numbers.filter((_, at) => answer.values[at] === 1));
      assert(taken(weights) <= capacity, 'too heavy');
      checkOptimum(answer, taken(profits), best[capacity]);
    },
    minizinc: () => minizinc('knapsack', { n: size, weights, profits, capacity }),
    cpSat(model, { weightedSum }) {
      const x = items.map(() => model.newBoolVar());
      model.add(weightedSum(x, weights).le(capacity));
      model.maximize(weightedSum(x, profits));
      return x;
    },
  };
}

export const propagation: Case[] = [
  queens(12, 14_200),
  magicSquares(),
  golomb('propagation', 9, 44, false),
  langford(10),
  tour(17),
  knapsack(24),
];
