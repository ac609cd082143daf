// A school timetable: give each lesson a period, so that no class, teacher or special room is needed twice at once.
// A class has a subject at most once a day, and as few lessons as possible fall in the last period.
import { allDifferent, pecos, type Solution, sum } from 'pecos';

export interface SchoolTimetable {
  days: readonly string[];
  periodsPerDay: number;
  classes: readonly string[];
  /** Every class takes every subject. `teachers` has the teacher of each class. */
  subjects: readonly { name: string; perWeek: number; teachers: readonly string[]; room?: string }[];
  /** The days on which part-time teachers are away. */
  away: Readonly<Record<string, readonly string[]>>;
}

export const schoolTimetableData: SchoolTimetable = {
  days: ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday'],
  periodsPerDay: 5,
  classes: ['Class A', 'Class B', 'Class C'],
  subjects: [
    { name: 'Maths', perWeek: 5, teachers: ['Teacher 1', 'Teacher 1', 'Teacher 2'] },
    { name: 'English', perWeek: 4, teachers: ['Teacher 3', 'Teacher 3', 'Teacher 3'] },
    { name: 'Physics', perWeek: 3, teachers: ['Teacher 2', 'Teacher 2', 'Teacher 1'], room: 'Laboratory' },
    { name: 'Biology', perWeek: 2, teachers: ['Teacher 4', 'Teacher 4', 'Teacher 4'], room: 'Laboratory' },
    { name: 'History', perWeek: 3, teachers: ['Teacher 5', 'Teacher 5', 'Teacher 5'] },
    { name: 'Art', perWeek: 2, teachers: ['Teacher 6', 'Teacher 6', 'Teacher 5'], room: 'Studio' },
    { name: 'Sport', perWeek: 2, teachers: ['Teacher 7', 'Teacher 7', 'Teacher 7'], room: 'Gym' },
  ],
  away: { 'Teacher 3': ['Wednesday'], 'Teacher 4': ['Monday', 'Friday'], 'Teacher 6': ['Monday', 'Tuesday'] },
};

export function buildSchoolTimetable(data: SchoolTimetable) {
  const { days, periodsPerDay } = data;
  const model = pecos();

  const lessons = data.classes.flatMap((group, at) =>
    data.subjects.flatMap(({ name: subject, perWeek, teachers, room }) => {
      const teacher = teachers[at];
      const present = [...days.keys()].filter((day) => !data.away[teacher]?.includes(days[day]));
      const course = Array.from({ length: perWeek }, (_, lesson) => {
        const day = model.int(present, `day of ${group} ${subject} ${lesson + 1}`);
        const period = model.int(0, periodsPerDay - 1, `period of ${group} ${subject} ${lesson + 1}`);
        return { group, subject, teacher, room, day, period, time: day.times(periodsPerDay).plus(period) };
      });
      // The lessons of a course are alike, so putting them in order loses no timetable.
      model.post(course.slice(1).map((lesson, before) => course[before].day.lt(lesson.day)));
      return course;
    }),
  );

  for (const resource of ['group', 'teacher', 'room'] as const) {
    for (const name of new Set(lessons.flatMap((lesson) => lesson[resource] ?? []))) {
      const times = lessons.filter((lesson) => lesson[resource] === name).map(({ time }) => time);
      model.post(allDifferent(times).named(`${name} has one lesson at a time`));
    }
  }

  // Stating what the earlier periods cannot hold lets the solver prove the best timetable at once.
  const late = data.classes.map((group) => {
    const own = lessons.filter((lesson) => lesson.group === group);
    const count = sum(own.map(({ period }) => period.eq(periodsPerDay - 1)));
    const least = Math.max(0, own.length - days.length * (periodsPerDay - 1));
    const total = model.int(least, days.length, `late lessons of ${group}`);
    model.post(total.eq(count));
    return total;
  });
  return { model, options: { minimize: sum(late) }, data, lessons, late };
}

/** A table for each class, with a column for each day. */
export function formatSchoolTimetable(
  { data, lessons, late }: ReturnType<typeof buildSchoolTimetable>,
  solution: Solution,
): string {
  const placed = solution.value(lessons);
  const line = (cells: readonly string[]): string =>
    cells
      .map((cell) => cell.padEnd(10))
      .join(' ')
      .trimEnd();
  const tables = data.classes.map((group) => {
    const rows = Array.from({ length: data.periodsPerDay }, (_, at) => [`${at + 1}`, ...data.days.map(() => '-')]);
    for (const lesson of placed) if (lesson.group === group) rows[lesson.period][lesson.day + 1] = lesson.subject;
    return [[group, ...data.days], ...rows].map(line).join('\n');
  });
  return [...tables, `Lessons in the last period: ${solution.value(sum(late))}.`].join('\n\n');
}
