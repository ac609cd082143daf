import { expect, test } from 'vitest';
import { buildRamsey, formatRamsey } from '../src/ramsey.js';

test.each([1, 2, 3, 6, 16])('%i nodes are coloured with no triangle of one colour', (size) => {
  const built = buildRamsey(size);
  const text = formatRamsey(built, built.model.solve(built.options).solution);
  const colour = text.split('\n').map((line) => line.split(' '));
  expect(colour).toHaveLength(size);
  for (let a = 0; a < size; a++) {
    expect(colour[a][a]).toBe('.');
    for (let b = 0; b < a; b++) {
      expect(colour[a][b]).toMatch(/^[RGB]$/);
      expect(colour[a][b]).toBe(colour[b][a]);
      for (let c = 0; c < b; c++) expect(new Set([colour[a][b], colour[b][c], colour[a][c]]).size).toBeGreaterThan(1);
    }
  }
});

test('17 nodes are proved impossible', () => {
  const { model, options } = buildRamsey(17);
  expect(model.solve(options).status).toBe('infeasible');
});

test('breaking the symmetry keeps every way to share out the edges of the first node', () => {
  const { model, near } = buildRamsey(5);
  const shares = [...model.solutions()].map((solution) =>
    solution
      .value(near[0])
      .map((set) => set.length)
      .join(''),
  );
  expect(new Set(shares)).toEqual(new Set(['400', '310', '220', '211']));
});
