import { createModel } from '@pecos/core';
import { intervals, sum } from '@pecos/intervals';
import { learning } from '@pecos/learning';
import { branch, limitedDiscrepancy, search } from '@pecos/search';

/** Blocks the thread without using the processor, so that a search lasts as long on any machine. */
export function block(milliseconds) {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** `pace` is the time that each decision takes, `shown` how many rows are distinct, and `aim` the objectives. */
export default function queens({ size, pace, shown, aim, discrepancies, pinned = [] }) {
  const model = createModel().use(intervals).use(search).use(learning);
  const rows = model.ints(size, 0, size - 1);
  for (const [i, row] of rows.entries()) {
    for (let j = 0; j < i; j++) model.post([0, i - j, j - i].map((step) => row.ne(rows[j].plus(step))));
  }
  const weighed = sum(
    rows,
    rows.map((_, at) => ((at * at * 7) % 11) - 3),
  );
  const aims = {
    least: [{ minimize: weighed }],
    most: [{ maximize: weighed }],
    both: [{ minimize: sum(rows.slice(0, 2)).div(6) }, { maximize: weighed }],
  };
  const options = {
    objectives: aims[aim],
    distinct: shown && rows.slice(0, shown),
    assume: pinned.map(([row, column]) => rows[row].eq(column)),
    search: discrepancies === undefined ? undefined : limitedDiscrepancy(branch(rows), discrepancies),
    observer: pace && { onDecision: () => block(pace) },
  };
  return { model, options, rows };
}
