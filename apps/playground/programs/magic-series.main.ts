import { solve } from 'playground';
import { buildMagicSeries } from './magic-series.js';

// With no picture to draw, the solution is shown as a table of the variables.
solve(buildMagicSeries(14));
