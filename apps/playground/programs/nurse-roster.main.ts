import { solve } from 'playground';
import { buildNurseRoster, nurseRosterData as data } from './nurse-roster.js';

const roster = buildNurseRoster(data);
const shifts = [
  { label: '', note: 'Off' },
  { label: 'E', note: 'Early', colour: 4 },
  { label: 'L', note: 'Late', colour: 2 },
  { label: 'N', note: 'Night', colour: 0 },
];

solve(roster, (solution) => {
  const rows = solution.value(roster.shifts).map((row, nurse) => {
    const { name, wishes } = data.nurses[nurse];
    return { label: name, cells: row.map((shift, day) => ({ ...shifts[shift], flagged: wishes.includes(day) })) };
  });
  return {
    kind: 'grids',
    grids: [{ title: 'Day', columns: Array.from({ length: data.days }, (_, day) => `${day}`), rows }],
    legend: [
      ...shifts.slice(1).map(({ note, colour }) => ({ label: note, colour })),
      { label: 'Wished for a day off', flagged: true },
    ],
  };
});
