import { solve } from 'playground';
import { buildConference, conferenceData } from './conference.js';

const conference = buildConference(conferenceData);

// If there is no solution, solve shows what model.explain() blames. Once there is one, it is drawn.
solve(conference, (solution) => ({
  kind: 'table',
  columns: ['Time', 'Session'],
  rows: Object.entries(solution.value(conference.starts))
    .sort(([, a], [, b]) => a - b)
    .map(([name, hour]) => [`${hour}:00`, name]),
}));
