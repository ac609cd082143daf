include "pecos_globals.mzn";

predicate fzn_regular_reif(
  array[int] of var int: xs,
  int: Q,
  int: S,
  array[int, int] of int: d,
  int: q0,
  set of int: F,
  var bool: b
) =
  b <-> pecos_regular(xs, q0, F, [[q, s, d[q, s]][k] | q in 1..Q, s in 1..S where d[q, s] > 0, k in 1..3]);
