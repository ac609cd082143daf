import { type Automaton, penalty, Random, regular, sum } from 'pecos';
import { check, type Problem, range, total } from './problem.js';

const [OFF, EARLY, LATE, NIGHT] = [0, 1, 2, 3];
const SHIFTS = [EARLY, LATE, NIGHT];
const [FEWEST_SHIFTS, MOST_SHIFTS, MOST_NIGHTS] = [15, 18, 6];
const LONGEST_RUN = 5;
const WISHES = 12;
const SPLIT_WEEKEND = 3;

/** Shifts never get earlier within a run, a run is 2 to 5 days, and a rest at least 2, except at the roster's ends. */
function restRules(): Automaton {
  const transitions: [string, number, string][] = [
    ['start', OFF, 'rested'],
    ['resting', OFF, 'rested'],
    ['rested', OFF, 'rested'],
  ];
  for (const shift of SHIFTS) {
    transitions.push(['start', shift, `${shift} first`], ['rested', shift, `${shift} 1`]);
    for (const [state, days] of [['first', 1] as const, ...range(LONGEST_RUN).map((at) => [at + 1, at + 1] as const)]) {
      if (state !== 1) transitions.push([`${shift} ${state}`, OFF, 'resting']);
      if (days === LONGEST_RUN) continue;
      for (const next of SHIFTS.slice(shift - 1)) transitions.push([`${shift} ${state}`, next, `${next} ${days + 1}`]);
    }
  }
  return { start: 'start', accepting: [...new Set(transitions.map(([, , to]) => to))], transitions };
}

/**
 * Three shifts a day are staffed exactly, under the rules on rest and workload. Each person has 12 wishes of weight 1
 * to 5, half of them for a day off, and dislikes working half a weekend. A plan has each person's shift on each day.
 */
export function roster(seed: number): Problem {
  const random = new Random(seed);
  const people = range(40);
  const days = range(28);
  const saturdays = days.filter((day) => day % 7 === 5);
  const needed = (day: number, shift: number): number => (day % 7 < 5 ? [10, 9, 6] : [8, 7, 5])[shift - 1];
  const wishes = people.flatMap((person) =>
    random
      .shuffled(days)
      .slice(0, WISHES)
      .map((day, at) => ({ person, day, shift: at % 2 ? OFF : random.pick(SHIFTS), weight: random.int(1, 5) })),
  );

  return {
    name: `Roster, ${people.length} people × ${days.length} days`,

    cost(plan) {
      for (const day of days) {
        const staffed = (shift: number): number => plan.filter((row) => row[day] === shift).length;
        check(
          SHIFTS.every((shift) => staffed(shift) === needed(day, shift)),
          'each shift is staffed',
        );
      }
      for (const row of plan) {
        const text = row.map((shift) => '.ELN'[shift]).join('');
        check(!/LE|N[EL]|\w{6}|\.\w\.|\w\.\w/.test(text), 'people rest');
        const worked = row.filter((shift) => shift !== OFF).length;
        check(worked >= FEWEST_SHIFTS && worked <= MOST_SHIFTS, 'the work is shared');
        check(row.filter((shift) => shift === NIGHT).length <= MOST_NIGHTS, 'the nights are shared');
      }
      const splits = plan.flatMap((row) => saturdays.filter((day) => (row[day] === OFF) !== (row[day + 1] === OFF)));
      const refused = wishes.filter(({ person, day, shift }) => plan[person][day] !== shift);
      return SPLIT_WEEKEND * splits.length + total(refused.map(({ weight }) => weight));
    },

    pecos(model) {
      const rows = people.map(() => model.ints(days.length, OFF, NIGHT));
      const rules = restRules();
      for (const day of days) {
        model.post(SHIFTS.map((shift) => sum(rows.map((row) => row[day].eq(shift))).eq(needed(day, shift))));
      }
      for (const row of rows) {
        const worked = sum(row.map((shift) => shift.ne(OFF)));
        model.post(regular(row, rules), worked.ge(FEWEST_SHIFTS), worked.le(MOST_SHIFTS));
        model.post(sum(row.map((shift) => shift.eq(NIGHT))).le(MOST_NIGHTS));
      }
      const minimize = penalty([
        ...wishes.map(({ person, day, shift, weight }) => ({ constraint: rows[person][day].eq(shift), weight })),
        ...rows.flatMap((row) =>
          saturdays.map((day) => ({ constraint: row[day].eq(OFF).iff(row[day + 1].eq(OFF)), weight: SPLIT_WEEKEND })),
        ),
      ]);
      return { minimize, read: (found) => found.value(rows) };
    },

    // A Boolean for each person, day and shift, with the rules on rest as clauses.
    cpSat(model, { sum, weightedSum }) {
      const rows = people.map(() => days.map(() => range(4).map(() => model.newBoolVar())));
      for (const day of days) {
        for (const shift of SHIFTS) {
          model.addLinearConstraint(sum(rows.map((row) => row[day][shift])), needed(day, shift), needed(day, shift));
        }
      }
      for (const row of rows) {
        const off = row.map((choice) => choice[OFF]);
        for (const day of days) {
          const [today, tomorrow] = [row[day], row[day + 1]];
          model.addExactlyOne(today);
          if (tomorrow) {
            model.addAtMostOne([today[LATE], today[NIGHT], tomorrow[EARLY]]);
            model.addAtMostOne([today[NIGHT], tomorrow[EARLY], tomorrow[LATE]]);
          }
          if (day + 2 < days.length) {
            model.addBoolOr([off[day].not(), off[day + 1], off[day + 2].not()]);
            model.addBoolOr([off[day], off[day + 1].not(), off[day + 2]]);
          }
          if (day + LONGEST_RUN < days.length) model.addBoolOr(off.slice(day, day + LONGEST_RUN + 1));
        }
        model.addLinearConstraint(sum(off), days.length - MOST_SHIFTS, days.length - FEWEST_SHIFTS);
        model.addLinearConstraint(sum(row.map((choice) => choice[NIGHT])), 0, MOST_NIGHTS);
      }
      const splits = rows.flatMap((row) =>
        saturdays.map((day) => {
          const [saturday, sunday, split] = [row[day][OFF], row[day + 1][OFF], model.newBoolVar()];
          model.addBoolOr([saturday.not(), sunday, split]);
          model.addBoolOr([saturday, sunday.not(), split]);
          return split;
        }),
      );
      model.minimize(
        weightedSum(
          [...wishes.map(({ person, day, shift }) => rows[person][day][shift].not()), ...splits],
          [...wishes.map(({ weight }) => weight), ...splits.map(() => SPLIT_WEEKEND)],
        ),
      );
      return (found) => rows.map((row) => row.map((choice) => choice.findIndex((taken) => found.value(taken) === 1)));
    },
  };
}
