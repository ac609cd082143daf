include "pecos_globals.mzn";

predicate fzn_regular_set(
  array[int] of var int: xs,
  int: Q,
  set of int: S,
  array[int, int] of int: d,
  int: q0,
  set of int: F
) =
  pecos_regular(xs, q0, F, [[q, s, d[q, s]][k] | q in 1..Q, s in S where d[q, s] > 0, k in 1..3]);

% Overriding this file makes MiniZinc declare this former name, which recent versions refuse unless it has a body.
predicate fzn_regular(array[int] of var int: x, int: Q, set of int: S, array[int, int] of int: d, int: q0, set of int: F) =
  fzn_regular_set(x, Q, S, d, q0, F);
