// A nurse roster: staff every shift, keep the rules on rest, share the work, and grant as many days off as possible.
import { type Automaton, pecos, regular, type Solution, slidingSum, sum } from 'pecos';

export interface NurseRoster {
  days: number;
  /** How many nurses each shift needs. */
  cover: { early: number; late: number; night: number };
  /** The days, counted from 0, that each nurse would like to have off. */
  nurses: readonly { name: string; wishes: readonly number[] }[];
  /** The most shifts in any seven days in a row. */
  mostPerWeek: number;
}

export const nurseRosterData: NurseRoster = {
  days: 14,
  cover: { early: 2, late: 2, night: 1 },
  nurses: [
    { name: 'Nurse 1', wishes: [5, 6, 10] },
    { name: 'Nurse 2', wishes: [0, 5, 6] },
    { name: 'Nurse 3', wishes: [5, 12, 13] },
    { name: 'Nurse 4', wishes: [2, 5, 13] },
    { name: 'Nurse 5', wishes: [3, 12, 13] },
    { name: 'Nurse 6', wishes: [6, 7, 8] },
    { name: 'Nurse 7', wishes: [1, 9, 13] },
    { name: 'Nurse 8', wishes: [4, 11, 12] },
  ],
  mostPerWeek: 5,
};

const [OFF, EARLY, LATE, NIGHT] = [0, 1, 2, 3];

/** No early shift follows a late one. Nights come in twos or threes, and are followed by a day off. */
// biome-ignore format: the moves from one state on each line
const restRules: Automaton = {
  start: 'rested',
  accepting: ['rested', 'late', 'night 1', 'night 2', 'night 3'],
  transitions: [
    ['rested', OFF, 'rested'], ['rested', EARLY, 'rested'], ['rested', LATE, 'late'], ['rested', NIGHT, 'night 1'],
    ['late', OFF, 'rested'], ['late', LATE, 'late'], ['late', NIGHT, 'night 1'],
    ['night 1', NIGHT, 'night 2'],
    ['night 2', OFF, 'rested'], ['night 2', NIGHT, 'night 3'],
    ['night 3', OFF, 'rested'],
  ],
};

export function buildNurseRoster(data: NurseRoster) {
  const { days, cover, nurses } = data;
  const model = pecos();
  const shifts = nurses.map(({ name }) => model.ints(days, OFF, NIGHT, name));

  const onDuty = cover.early + cover.late + cover.night;
  const needed = [nurses.length - onDuty, cover.early, cover.late, cover.night];
  for (let day = 0; day < days; day++) {
    model.post(needed.map((count, shift) => sum(shifts.map((row) => row[day].eq(shift))).eq(count)));
  }

  const fairShare = (onDuty * days) / nurses.length;
  for (const row of shifts) {
    const works = row.map((shift) => shift.ne(OFF));
    model.post(regular(row, restRules), slidingSum(works, { window: 7, max: data.mostPerWeek }));
    model.post(sum(works).ge(Math.floor(fairShare)), sum(works).le(Math.ceil(fairShare)));
  }

  const refused = sum(nurses.flatMap(({ wishes }, nurse) => wishes.map((day) => shifts[nurse][day].ne(OFF))));
  return { model, options: { minimize: refused }, data, shifts, refused };
}

/** One line for each nurse, with a letter for each day. */
export function formatNurseRoster(
  { data, shifts, refused }: ReturnType<typeof buildNurseRoster>,
  solution: Solution,
): string {
  const width = data.nurses.reduce((width, { name }) => Math.max(width, name.length), 0);
  const lines = solution.value(shifts).map((row, nurse) => {
    const letters = row.map((shift, day) => (day % 7 === 0 ? ' ' : '') + '.ELN'[shift]);
    return `${data.nurses[nurse].name.padEnd(width)} ${letters.join(' ')}`;
  });
  return [...lines, `E early, L late, N night. Wishes refused: ${solution.value(refused)}.`].join('\n');
}
