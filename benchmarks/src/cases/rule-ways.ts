// The models of rules.ts as cases: each rule-defined constraint has the built-in one as its baseline.
import assert from 'node:assert/strict';
import type { IntExpr } from 'pecos';
import type { Case } from '../case.js';
import { areQueens } from './propagation.js';
import { atMostCase, domainSizeCase, inclusionCase, notEqualCase, plusCase, type RuleCase, type Way } from './rules.js';
import { checkAll } from './tools.js';

const WAYS: readonly Way[] = ['built-in', 'generated', 'fallback'];

/** A model with no solution, by the pigeonhole principle or by parity, unless it is that of queens. */
function ruleCase(name: string, baseline: string, build: () => RuleCase, queens = 0, count = 0): Case<number[][]> {
  return {
    name: `rules/${name}`,
    baseline: name === baseline ? undefined : `rules/${baseline}`,
    run(limits) {
      const { model, options } = build();
      const x = model.variables.slice(0, queens) as IntExpr[];
      // With no limit on failures the answer is complete, and so can be checked.
      const solutions = model.solutions({ ...options, failureLimit: undefined, ...limits });
      const answer = Array.from(solutions, (solution) => solution.value(x));
      return { answer, stats: solutions.result.stats, stoppedBy: solutions.result.stoppedBy };
    },
    check(solutions) {
      if (queens) checkAll(solutions, count, (columns) => areQueens(columns, queens));
      else assert.equal(solutions.length, 0, 'a solution of a model that has none');
    },
  };
}

function threeWays(name: string, build: (way: Way) => RuleCase, queens?: number, count?: number): Case[] {
  return WAYS.map((way) => ruleCase(`${name}/${way}`, `${name}/built-in`, () => build(way), queens, count));
}

export const rules: Case[] = [
  ...threeWays('not-equal', notEqualCase, 13, 73_712),
  ...threeWays('at-most', atMostCase),
  ...threeWays('plus', plusCase),
  ...threeWays('inclusion', inclusionCase),
  ...WAYS.slice(0, 2).flatMap((way) =>
    [10, 10_000].map((values) =>
      ruleCase(`${values}-values/${way}`, `10-values/${way}`, () => domainSizeCase(way, values)),
    ),
  ),
];
