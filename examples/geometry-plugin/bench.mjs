// Cases for the shared benchmark suite: `pnpm bench examples/geometry-plugin/bench.mjs`.
import assert from 'node:assert/strict';
import { createModel } from '@pecos/core';
import { learning } from '@pecos/learning';
import { search } from '@pecos/search';
import { allApart, geometry } from './dist/index.js';

// The smallest rectangle that is made of squares of different sizes (Moroń, 1925).
const sides = [18, 15, 14, 10, 9, 8, 7, 4, 1];
const sheet = { left: 0, bottom: 0, right: 33, top: 32 };

function squares(name, options, baseline) {
  return {
    name,
    baseline,
    run({ timeLimit }) {
      const model = createModel().use(geometry).use(search).use(learning);
      const rects = sides.map((side) => model.rect(sheet, { width: side, height: side }));
      model.post(allApart(rects));
      const { solution, stats, stoppedBy } = model.solve({ ...options, timeLimit });
      return { answer: solution?.value(rects), stats, stoppedBy };
    },
    check(boxes) {
      assert.equal(boxes?.length, sides.length);
      for (const [at, a] of boxes.entries()) {
        assert.deepEqual([a.right - a.left, a.top - a.bottom], [sides[at], sides[at]]);
        assert(a.left >= 0 && a.bottom >= 0 && a.right <= sheet.right && a.top <= sheet.top, 'outside the sheet');
        for (const b of boxes.slice(0, at)) {
          assert(
            a.right <= b.left || b.right <= a.left || a.top <= b.bottom || b.top <= a.bottom,
            'two squares overlap',
          );
        }
      }
    },
  };
}

export default [
  squares('geometry/squares', {}),
  squares('geometry/squares-no-learning', { learning: false }, 'geometry/squares'),
];
