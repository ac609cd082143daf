// The paper's problems as cases. The models are the examples; the checks are written apart from them.
import assert from 'node:assert/strict';
import { buildLargeLinear, largeLinearData } from '../../../examples/src/large-linear.js';
import { buildLargeSchedule, largeScheduleData } from '../../../examples/src/large-schedule.js';
import { buildMagicSeries, type Counting } from '../../../examples/src/magic-series.js';
import { buildRamsey } from '../../../examples/src/ramsey.js';
import { buildIdenticalWarehouses, type Encoding, randomDistances } from '../../../examples/src/warehouses.js';
import type { Case, Verdict } from '../case.js';
import {
  checkAll,
  checkInfeasible,
  checkOptimum,
  enumerate,
  isDistinct,
  pairs,
  range,
  total,
  verdict,
} from '../cases/tools.js';

/** All magic series x[0] to x[n], for n from 4: there is one for each but 5. Without learning, each way has one tree. */
export function magicSeries(counting: Counting, n: number): Case<number[][]> {
  return {
    name: `magic-series/${counting}/${n}`,
    run(limits) {
      const { model, options, series } = buildMagicSeries(n, counting);
      return enumerate(model, series, { ...options, ...limits, learning: false });
    },
    check: (solutions) =>
      checkAll(
        solutions,
        n === 5 ? 0 : 1,
        (x) => x.length === n + 1 && x.every((times, value) => x.filter((each) => each === value).length === times),
      ),
  };
}

export function ramsey(size: number): Case<{ status: Verdict['status']; near?: number[][][] }> {
  return {
    name: `ramsey/${size}`,
    run(limits) {
      const { model, options, near } = buildRamsey(size);
      const { status, solution, stats, stoppedBy } = model.solve({ ...options, ...limits });
      return { answer: { status, near: solution?.value(near) }, stats, stoppedBy };
    },
    check({ status, near }) {
      if (size > 16) return checkInfeasible({ status });
      assert(near, 'no colouring');
      const colours = (u: number, v: number): number[] => range(3).filter((colour) => near[u][colour].includes(v));
      for (const [u, v] of pairs(range(size))) {
        assert(
          colours(u, v).length === 1 && `${colours(u, v)}` === `${colours(v, u)}`,
          `edge ${u}-${v} has not one colour`,
        );
        for (const w of range(u)) {
          assert(
            new Set([colours(u, v), colours(u, w), colours(v, w)].flat()).size > 1,
            `triangle ${w}-${u}-${v} has one colour`,
          );
        }
      }
    },
  };
}

/** The best `count` of 16 sites for 40 stores, checked against every subset. */
export function warehouses(encoding: Encoding, count: number): Case<Verdict> {
  const distances = randomDistances(16, 40);
  const cost = (open: readonly number[]): number =>
    total(distances.map((row) => Math.min(...open.map((site) => row[site]))));
  const best = (open: number[], from: number): number =>
    open.length === count
      ? cost(open)
      : Math.min(
          ...range(16)
            .slice(from)
            .map((site) => best([...open, site], site + 1)),
        );
  let optimum: number | undefined;
  return {
    name: `warehouses/${encoding}/${count}`,
    run(limits) {
      const { model, options, isOpen } = buildIdenticalWarehouses(distances, count, encoding);
      const { status, solution, stats, stoppedBy } = model.solve({ ...options, ...limits, learning: false });
      return {
        answer: { status, values: range(16).filter((site) => solution?.value(isOpen[site])) },
        stats,
        stoppedBy,
      };
    },
    check(answer) {
      assert(answer.values.length === count && isDistinct(answer.values), `not ${count} sites`);
      optimum ??= best([], 0);
      checkOptimum(answer, cost(answer.values), optimum);
    },
  };
}

export function largeSchedule(size: number): Case<Verdict> {
  let data: ReturnType<typeof largeScheduleData>;
  return {
    name: `large/schedule/${size}`,
    prepare() {
      data = largeScheduleData(size);
    },
    run(limits) {
      const { model, options, starts } = buildLargeSchedule(data);
      return verdict(model, starts, { ...options, ...limits });
    },
    check({ values: starts }) {
      const { jobs, deadline } = data;
      const end = (at: number): number => starts[at] + jobs[at].duration;
      const free: number[] = [];
      for (const at of range(size).sort((a, b) => starts[a] - starts[b])) {
        const { release, machine, after } = jobs[at];
        const ready = Math.max(release, free[machine] ?? 0, ...after.map(end));
        if (!(starts[at] >= ready && end(at) <= deadline)) assert.fail(`task ${at} cannot start at ${starts[at]}`);
        free[machine] = end(at);
      }
    },
  };
}

export function largeLinear(size: number): Case<Verdict> {
  let data: ReturnType<typeof largeLinearData>;
  return {
    name: `large/linear/${size}`,
    prepare() {
      data = largeLinearData(size);
    },
    run(limits) {
      const { model, options, amounts } = buildLargeLinear(data);
      return verdict(model, amounts, { ...options, ...limits });
    },
    check({ values }) {
      assert(
        values.length === size && values.every((value) => value >= 0 && value <= 15_000),
        'a value is out of range',
      );
      for (const [at, { columns, weights, most }] of data.rows.entries()) {
        if (!(total(columns.map((column, term) => weights[term] * values[column])) <= most))
          assert.fail(`row ${at} is broken`);
      }
    },
  };
}
