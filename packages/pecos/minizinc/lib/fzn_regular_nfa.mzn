include "pecos_globals.mzn";

predicate fzn_regular_nfa(
  array[int] of var int: xs,
  int: Q,
  int: S,
  array[int, int] of set of int: d,
  int: q0,
  set of int: F
) =
  pecos_regular(xs, q0, F, [[q, s, r][k] | q in 1..Q, s in 1..S, r in d[q, s], k in 1..3]);
