import { solve } from 'playground';
import { buildSchoolTimetable, schoolTimetableData as data } from './school-timetable.js';

const school = buildSchoolTimetable(data);
const subjects = data.subjects.map(({ name }) => name);

solve(school, (solution) => {
  const lessons = solution.value(school.lessons);
  const cell = (group: string, day: number, period: number) => {
    const lesson = lessons.find((each) => each.group === group && each.day === day && each.period === period);
    if (!lesson) return { label: '' };
    return { label: lesson.subject, colour: subjects.indexOf(lesson.subject), note: lesson.teacher };
  };
  return {
    kind: 'grids',
    grids: data.classes.map((group) => ({
      title: group,
      columns: data.days,
      rows: Array.from({ length: data.periodsPerDay }, (_, period) => ({
        label: `Period ${period + 1}`,
        cells: data.days.map((_, day) => cell(group, day, period)),
      })),
    })),
  };
});
