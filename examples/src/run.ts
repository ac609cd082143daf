// Solves one example and prints the result: `pnpm example NAME`.
import type { PecosModel, Solution, SolveOptions } from 'pecos';
import { buildConference, conferenceData, formatConference } from './conference.js';
import { buildCuttingStock, cuttingStockData, formatCuttingStock } from './cutting-stock.js';
import { buildFlexibleJobShop, flexibleJobShopData, formatFlexibleJobShop } from './flexible-job-shop.js';
import { buildJobShop, formatJobShop, jobShopData } from './job-shop.js';
import { buildLandings, formatLandings, landingsData } from './landings.js';
import { buildLargeLinear, formatLargeLinear, largeLinearData } from './large-linear.js';
import { buildLargeSchedule, formatLargeSchedule, largeScheduleData } from './large-schedule.js';
import { buildMagicSeries, formatMagicSeries } from './magic-series.js';
import { buildNurseRoster, formatNurseRoster, nurseRosterData } from './nurse-roster.js';
import { buildRamsey, formatRamsey } from './ramsey.js';
import { buildSchoolTimetable, formatSchoolTimetable, schoolTimetableData } from './school-timetable.js';
import { buildSudoku, formatSudoku, sudokuData } from './sudoku.js';
import { buildVehicleRouting, formatVehicleRouting, vehicleRoutingData } from './vehicle-routing.js';
import {
  buildIdenticalWarehouses,
  buildWarehouses,
  formatIdenticalWarehouses,
  formatWarehouses,
  randomDistances,
  warehousesData,
} from './warehouses.js';

function solve<Built extends { model: PecosModel; options: SolveOptions }>(
  built: Built,
  format: (built: Built, solution: Solution) => string,
): string {
  const { status, solution } = built.model.solve(built.options);
  return solution ? `${format(built, solution)}\n\nStatus: ${status}` : `Status: ${status}`;
}

const examples: Record<string, () => string> = {
  conference: () => formatConference(buildConference(conferenceData)),
  'cutting-stock': () => solve(buildCuttingStock(cuttingStockData), formatCuttingStock),
  'flexible-job-shop': () => solve(buildFlexibleJobShop(flexibleJobShopData), formatFlexibleJobShop),
  'identical-warehouses': () => solve(buildIdenticalWarehouses(randomDistances(16, 40), 5), formatIdenticalWarehouses),
  'job-shop': () => solve(buildJobShop(jobShopData), formatJobShop),
  landings: () => solve(buildLandings(landingsData), formatLandings),
  'large-linear': () => solve(buildLargeLinear(largeLinearData()), formatLargeLinear),
  'large-schedule': () => solve(buildLargeSchedule(largeScheduleData()), formatLargeSchedule),
  'magic-series': () => solve(buildMagicSeries(14), formatMagicSeries),
  'nurse-roster': () => solve(buildNurseRoster(nurseRosterData), formatNurseRoster),
  ramsey: () => solve(buildRamsey(16), formatRamsey),
  'school-timetable': () => solve(buildSchoolTimetable(schoolTimetableData), formatSchoolTimetable),
  sudoku: () => solve(buildSudoku(sudokuData), formatSudoku),
  'vehicle-routing': () => solve(buildVehicleRouting(vehicleRoutingData), formatVehicleRouting),
  warehouses: () => solve(buildWarehouses(warehousesData), formatWarehouses),
};

const name = process.argv[2] ?? '';
if (Object.hasOwn(examples, name)) {
  console.log(examples[name]());
} else {
  console.error(`Usage: pnpm example NAME\nThe examples are: ${Object.keys(examples).join(', ')}.`);
  process.exitCode = 2;
}
