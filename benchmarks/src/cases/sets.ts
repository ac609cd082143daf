// Set variables and counting.
import assert from 'node:assert/strict';
import { branch, card, partition, pecos } from 'pecos';
import type { Case } from '../case.js';
import { magicSeries, ramsey, warehouses } from '../paper/problems.js';
import { isDistinct, isPermutation, pairs, range } from './tools.js';

/** Whether no two players are together in two of the groups. */
function meetOnce(groups: readonly number[][]): boolean {
  return isDistinct(groups.flatMap((group) => pairs(group.toSorted((a, b) => a - b)).map(String)));
}

/** Triples of `size` points such that each pair of points is in exactly one. */
function steiner(size: number): Case<number[][] | undefined> {
  const count = (size * (size - 1)) / 6;
  return {
    name: `sets/steiner-${size}`,
    run(limits) {
      const model = pecos();
      const triples = range(count).map(() => model.set(range(size)));
      model.post(triples.map((triple) => card(triple).eq(3)));
      model.post(pairs(triples).map(([a, b]) => card(a.intersection(b)).le(1)));
      const { solution, stats, stoppedBy } = model.solve({ ...limits, learning: false, search: branch(triples) });
      return { answer: solution?.value(triples), stats, stoppedBy };
    },
    check(triples = []) {
      assert(triples.length === count && triples.every((triple) => triple.length === 3), `not ${count} triples`);
      assert(isPermutation([...new Set(triples.flat())], size) && meetOnce(triples), 'no Steiner system');
    },
  };
}

/** Golfers play in new groups each week, and no two meet twice. */
function golfers(groups: number, size: number, weeks: number): Case<number[][][] | undefined> {
  const players = range(groups * size);
  return {
    name: `sets/golfers-${groups}-${size}-${weeks}`,
    run(limits) {
      const model = pecos();
      const plan = range(weeks).map(() => range(groups).map(() => model.set(players)));
      for (const week of plan)
        model.post(
          partition(week, players),
          week.map((group) => card(group).eq(size)),
        );
      for (const [earlier, later] of pairs(plan)) {
        model.post(earlier.flatMap((a) => later.map((b) => card(a.intersection(b)).le(1))));
      }
      const { solution, stats, stoppedBy } = model.solve(limits);
      return { answer: solution?.value(plan), stats, stoppedBy };
    },
    check(plan = []) {
      assert(
        plan.length === weeks && plan.every((week) => isPermutation(week.flat(), players.length)),
        'a player is missing',
      );
      assert(plan.flat().every((group) => group.length === size) && meetOnce(plan.flat()), 'a group is wrong');
    },
  };
}

export const sets: Case[] = [
  steiner(9),
  golfers(8, 4, 5),
  { ...ramsey(17), name: 'sets/ramsey-17' },
  { ...magicSeries('count', 500), name: 'sets/magic-series-500' },
  { ...warehouses('set', 6), name: 'sets/warehouses-6' },
];
