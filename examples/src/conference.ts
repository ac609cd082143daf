// A conference day that cannot be planned. Every constraint has a name, so the solver can say which ones conflict.
// Drop or loosen any of those, and there is a programme.
import { allDifferent, pecos } from 'pecos';

/** Each session lasts an hour, and there is one hall. Times are hours of the day. */
export interface Conference {
  readonly opens: number;
  readonly closes: number;
  readonly sessions: Readonly<Record<string, { notBefore?: number; doneBy?: number; after?: string }>>;
}

export const conferenceData: Conference = {
  opens: 9,
  closes: 17,
  sessions: {
    Keynote: { notBefore: 10 },
    Tutorial: { after: 'Keynote' },
    Workshop: { after: 'Tutorial', doneBy: 13 },
    Lunch: { notBefore: 12, doneBy: 13 },
    Exhibition: { doneBy: 16 },
    Panel: { after: 'Lunch', notBefore: 14 },
  },
};

export function buildConference({ opens, closes, sessions }: Conference) {
  const model = pecos();
  const starts = Object.fromEntries(Object.keys(sessions).map((name) => [name, model.int(opens, closes - 1, name)]));

  model.post(allDifferent(Object.values(starts)).named('The hall holds one session at a time'));
  for (const [name, { notBefore, doneBy, after }] of Object.entries(sessions)) {
    const start = starts[name];
    if (notBefore !== undefined) model.post(start.ge(notBefore).named(`${name} starts at ${notBefore}:00 or later`));
    if (doneBy !== undefined) model.post(start.lt(doneBy).named(`${name} is over by ${doneBy}:00`));
    if (after !== undefined) model.post(start.gt(starts[after]).named(`${name} comes after ${after}`));
  }
  return { model, options: {}, starts };
}

/** The programme, or the constraints that rule one out. */
export function formatConference({ model, options, starts }: ReturnType<typeof buildConference>): string {
  const { solution } = model.solve(options);
  if (!solution) return String(model.explain());
  const programme = Object.entries(solution.value(starts)).sort(([, a], [, b]) => a - b);
  return programme.map(([name, hour]) => `${hour}:00 ${name}`).join('\n');
}
