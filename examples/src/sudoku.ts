// Sudoku: fill the grid so that no row, column or box has a digit twice.
import { allDifferent, pecos, type Solution } from 'pecos';

/** The rows of a puzzle, with a dot for each empty square. */
export type Sudoku = readonly string[];

/** A hard puzzle with 21 clues, by Arto Inkala (2012). */
// biome-ignore format: one row on each line
export const sudokuData: Sudoku = [
  '8........',
  '..36.....',
  '.7..9.2..',
  '.5...7...',
  '....457..',
  '...1...3.',
  '..1....68',
  '..85...1.',
  '.9....4..',
];

export function buildSudoku(data: Sudoku) {
  const model = pecos();
  const grid = data.map((clues, row) =>
    [...clues].map((clue, column) => {
      const square = model.int(1, 9, `row ${row + 1}, column ${column + 1}`);
      if (clue !== '.') model.post(square.eq(Number(clue)));
      return square;
    }),
  );

  for (let at = 0; at < 9; at++) {
    const top = at - (at % 3);
    const left = (at % 3) * 3;
    const column = grid.map((row) => row[at]);
    const box = grid.slice(top, top + 3).flatMap((row) => row.slice(left, left + 3));
    model.post(allDifferent(grid[at]), allDifferent(column), allDifferent(box));
  }
  return { model, options: {}, grid };
}

/** The grid, with space between the boxes. */
export function formatSudoku({ grid }: ReturnType<typeof buildSudoku>, solution: Solution): string {
  const inThrees = (items: readonly unknown[], inside: string, between: string): string =>
    [0, 3, 6].map((at) => items.slice(at, at + 3).join(inside)).join(between);
  const rows = solution.value(grid).map((row) => inThrees(row, ' ', '   '));
  return inThrees(rows, '\n', '\n\n');
}
