import { Constraint, createModel } from '@pecos/core';
import { intervals } from '@pecos/intervals';
import { search } from '@pecos/search';
import { sets } from '@pecos/sets';

/** A constraint that exists in this module only. */
class Larger extends Constraint {
  kind = 'larger';

  evaluate([first, second]) {
    return first.length > second.length;
  }
}

export default async function teams(people) {
  const model = createModel().use(intervals).use(sets).use(search);
  const [red, blue] = [model.set(people), model.set(people)];
  const room = model.oneOf(['north', 'south']);
  model.post(red.disjointFrom(blue), new Larger([red, blue]));
  return { model, shown: { red, blue, room } };
}
