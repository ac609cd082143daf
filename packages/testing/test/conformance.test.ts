import { Constraint, createModel, DEFAULT_REASON, Demon } from '@pecos/core';
import { intervals } from '@pecos/intervals';
import { explorers } from '@pecos/search';
import { ConformanceError, checkConformance } from '@pecos/testing';
import { describe, expect, it } from 'vitest';

/** A correct `x < y`. Each test breaks one of its methods. */
class Less extends Demon {
  constructor(x, y) {
    super(x.engine, [x, y]);
    this.x = x;
    this.y = y;
  }

  propagate() {
    return this.y.setMin(this.x.min() + 1, 0) && this.x.setMax(this.y.max() - 1, 1);
  }

  explain(why, _cell, value, side) {
    if (side === 0) why.atLeast(this.x, value + this.y.offset - 1);
    else why.atMost(this.y, this.x.offset - value + 1);
  }
}

class LessThan extends Constraint {
  kind = 'less';

  constructor(x, y, Kind) {
    super([x, y]);
    this.Kind = Kind;
  }

  evaluate([x, y]) {
    return x < y;
  }

  post(space) {
    space.add(new this.Kind(space.view(this.operands[0]), space.view(this.operands[1])));
  }
}

function run(Kind, { Relation = LessThan, ...options } = {}) {
  return checkConformance({
    model: () => createModel().use(intervals),
    build(model, random) {
      const [x, y] = ['x', 'y'].map((name) => random.operand(() => model.int(random.values(-3, 4), name)));
      return { constraint: new Relation(x, y, Kind), holds: (value) => value(x) < value(y) };
    },
    ...options,
  });
}

function failure(Kind, options) {
  try {
    run(Kind, options);
  } catch (error) {
    expect(error).toBeInstanceOf(ConformanceError);
    return error;
  }
  throw new Error('The kit let a broken constraint pass.');
}

function expectCaught(Kind, check, message, options) {
  const error = failure(Kind, options);
  expect(error.message).toMatch(message);
  expect(error.check).toBe(check);
}

describe('a correct constraint', () => {
  it('passes, with every kind of check exercised', () => {
    const coverage = run(Less, { consistency: 'domain' });
    for (const count of Object.values(coverage)) expect(count).toBeGreaterThan(100);
  });

  it('passes with default reasons, by omission or by payload', () => {
    class Silent extends Less {
      explain = Demon.prototype.explain;
    }
    class Asking extends Less {
      propagate() {
        return this.y.setMin(this.x.min() + 1, DEFAULT_REASON) && this.x.setMax(this.y.max() - 1, DEFAULT_REASON);
      }
    }
    for (const Kind of [Silent, Asking]) expect(run(Kind).reasons).toBeGreaterThan(100);
  });

  it('gives the same run for the same seed', () => {
    expect(run(Less, { seed: 7 })).toEqual(run(Less, { seed: 7 }));
    expect(run(Less, { seed: 700 })).not.toEqual(run(Less, { seed: 7 }));
  });
});

class TooStrong extends Less {
  propagate() {
    return this.y.setMin(this.x.min() + 2) && super.propagate();
  }
}

describe('a broken demon', () => {
  it('is caught losing a solution', () => expectCaught(TooStrong, 'solutions', /A solution is lost: x = /));

  it('is caught accepting a wrong solution', () => {
    class TooWeak extends Less {
      propagate() {
        return this.y.setMin(this.x.min(), DEFAULT_REASON);
      }
    }
    expectCaught(TooWeak, 'solutions', /A wrong solution is accepted/);
  });

  it('is caught missing a watch', () => {
    class Deaf extends Less {
      attach() {
        this.x.watchMin(this);
      }
    }
    expect(failure(Deaf, { consistency: 'bounds' }).message).toMatch(/no support|wrong solution/);
  });

  it('is caught mishandling one variable used twice', () => {
    class Trusting extends Less {
      propagate() {
        return this.x.cell !== 0 && this.x.cell === this.y.cell ? true : super.propagate();
      }
    }
    expectCaught(Trusting, 'solutions', /less\(x, x\)/, { rounds: 100 });
  });

  it('is caught keeping state that backtracking does not restore', () => {
    class Forgetful extends Less {
      highest = Number.NEGATIVE_INFINITY;
      propagate() {
        this.highest = Math.max(this.highest, this.x.min());
        return this.y.setMin(this.highest + 1) && super.propagate();
      }
    }
    expectCaught(Forgetful, 'solutions', /lost/);
  });

  it('is caught reaching a fixpoint that depends on earlier branches', () => {
    // Bounds consistent and sound, but it removes the holes of x = y only until its first backtrack.
    class Tiring extends Demon {
      tired = false;
      constructor(x, y) {
        super(x.engine, [x, y]);
      }
      propagate() {
        const [x, y] = this.scope;
        this.engine.onBacktrack(() => {
          this.tired = true;
        });
        for (let value = y.min(); value <= y.max() && !this.tired; value = y.next(value)) {
          if (!x.has(value) && !y.remove(value)) return false;
        }
        return x.setMin(y.min()) && x.setMax(y.max()) && y.setMin(x.min()) && y.setMax(x.max());
      }
    }
    class Same extends LessThan {
      evaluate = ([x, y]) => x === y;
    }
    const build = (model) => {
      const [x, y] = model.ints(2, 0, 6);
      return { constraint: new Same(x, y, Tiring), holds: (value) => value(x) === value(y) };
    };
    expectCaught(Tiring, 'backtracking', /in a fresh space/, { build, consistency: 'bounds' });
  });

  it('is caught making a fraction', () => {
    class Halving extends Less {
      propagate() {
        return this.y.setMin(this.x.min() + 0.5);
      }
    }
    expectCaught(Halving, 'integers', /no integer: .* ≥ -?\d\.5/);
  });

  it.each(['domain', 'bounds'])('is caught short of %s consistency, which it need not claim', (consistency) => {
    class Lazy extends Less {
      propagate() {
        return this.y.setMin(this.x.min() + 1, 0);
      }
    }
    expect(run(Lazy).fixpoints).toBe(0);
    expectCaught(Lazy, 'consistency', /x = -?\d has no support/, { consistency });
  });

  it('is caught throwing, with the error as the cause', () => {
    const cause = new RangeError('out of bounds');
    class Throwing extends Less {
      propagate() {
        throw cause;
      }
    }
    expect(failure(Throwing)).toMatchObject({ check: 'exception', cause });
  });
});

describe('a broken reason', () => {
  const explaining = (explain) =>
    class extends Less {
      explain(why, cell, value, side) {
        explain.call(this, why, side, value, () => super.explain(why, cell, value, side));
      }
    };

  it('is caught being empty', () => {
    expectCaught(
      explaining(() => {}),
      'reason',
      /is not sufficient/,
    );
  });

  it('is caught being one step too weak', () => {
    const Kind = explaining((why, _side, _value, correct) => {
      correct();
      if (why.length > 0) why.values[0]--;
    });
    expectCaught(Kind, 'reason', /is not sufficient/);
  });

  it('is caught being false', () => {
    const Kind = explaining(function (why, _side, _value, correct) {
      correct();
      why.atLeast(this.x, 100);
    });
    expectCaught(Kind, 'reason', /is not true: x ≥ 100/);
  });

  it('is caught reading the present domains', () => {
    const Kind = explaining(function (why, side) {
      if (side === 0) why.atLeast(this.x, this.x.min());
      else why.atMost(this.y, this.y.max());
    });
    expectCaught(Kind, 'reason', /is not earlier on the trail/);
  });

  it('is caught being wrong only for a weaker value', () => {
    const Kind = explaining(function (why, side, value, correct) {
      if (side === 1 || value + this.y.offset > why.min(this.x)) correct();
    });
    expectCaught(Kind, 'reason', /is not sufficient/);
  });

  it('is caught being wrong only for a failure', () => {
    const Kind = explaining(function (why, _side, _value, correct) {
      if (why.position < this.engine.entryCount) correct();
    });
    expectCaught(Kind, 'reason', /for a failure is not sufficient/, { rounds: 200 });
  });
});

describe('a broken constraint', () => {
  it('is caught evaluating wrongly', () => {
    class Relation extends LessThan {
      evaluate = ([x, y]) => x <= y;
    }
    expectCaught(Less, 'evaluate', /evaluate gives true and the predicate false/, { Relation });
  });

  it('is caught with a wrong negation', () => {
    class Relation extends LessThan {
      negation() {
        return this.operands[0].gt(this.operands[1]);
      }
    }
    expectCaught(Less, 'solutions', /posted: (not|guard ↔)/, { Relation });
  });

  it('is caught ignoring its guard', () => {
    class Relation extends LessThan {
      post(space) {
        super.post(space);
        space.view(this.operands[1]).setMin(space.view(this.operands[0]).min() + 1);
      }
    }
    expectCaught(Less, 'solutions', /guard = false/, { Relation });
  });

  it('is caught assuming that nothing was narrowed before it', () => {
    class Relation extends LessThan {
      post(space) {
        if (space.view(this.operands[0]).min() === this.operands[0].min) super.post(space);
      }
    }
    expectCaught(Less, 'solutions', /while: posting (at|below) the root/, { Relation });
  });

  it('is also solved with learning, if the model has it', () => {
    const model = () => {
      const made = createModel().use(intervals);
      made.service(explorers).learning = () => ({ start() {}, next: () => 'exhausted', conflict: () => [] });
      return made;
    };
    expectCaught(Less, 'solutions', /learning: true/, { model });
  });
});

describe('a report', () => {
  it('names the seed that repeats it', () => {
    const { message } = failure(TooStrong);
    const seed = Number(/seed: (\d+), rounds: 1/.exec(message)[1]);
    expect(failure(TooStrong, { seed, rounds: 1 }).message).toBe(message);
  });

  it('refuses options that would check nothing', () => {
    expect(() => run(Less, { rounds: 0 })).toThrow(/would check nothing/);
    expect(() => run(Less, { consistency: 'arc' })).toThrow(/is no consistency/);
  });
});
