import { expect, test } from 'vitest';
import { buildConference, conferenceData, formatConference } from '../src/conference.js';

// Keynote, tutorial and workshop fill 10:00 to 13:00, which leaves no hour for lunch.
const blamed = [
  ['Keynote', 'notBefore', 'Keynote starts at 10:00 or later'],
  ['Tutorial', 'after', 'Tutorial comes after Keynote'],
  ['Workshop', 'doneBy', 'Workshop is over by 13:00'],
  ['Workshop', 'after', 'Workshop comes after Tutorial'],
  ['Lunch', 'notBefore', 'Lunch starts at 12:00 or later'],
  ['Lunch', 'doneBy', 'Lunch is over by 13:00'],
];

test('the conflict is named', () => {
  const names = ['The hall holds one session at a time', ...blamed.map(([, , name]) => name)];
  expect(formatConference(buildConference(conferenceData)).split('\n  - ')).toEqual([
    'These 7 constraints cannot hold together:',
    ...names,
  ]);
});

test.each(blamed)('without %s.%s there is a programme that keeps the other wishes', (session, wish) => {
  const data = structuredClone(conferenceData);
  delete data.sessions[session][wish];
  const lines = formatConference(buildConference(data)).split('\n');
  const hours = Object.fromEntries(lines.map((line) => [line.split(' ')[1], Number.parseInt(line, 10)]));
  expect(new Set(Object.values(hours)).size).toBe(6);
  for (const [name, { notBefore = data.opens, doneBy = data.closes, after }] of Object.entries(data.sessions)) {
    expect(hours[name]).toBeGreaterThanOrEqual(notBefore);
    expect(hours[name]).toBeLessThan(doneBy);
    if (after) expect(hours[name]).toBeGreaterThan(hours[after]);
  }
});
