import { solve } from 'playground';
import { buildSudoku, sudokuData } from './sudoku.js';

const sudoku = buildSudoku(sudokuData);

solve(sudoku, (solution) => ({
  kind: 'board',
  rows: solution
    .value(sudoku.grid)
    .map((digits, row) => digits.map((digit, column) => ({ digit, given: sudokuData[row][column] !== '.' }))),
}));
