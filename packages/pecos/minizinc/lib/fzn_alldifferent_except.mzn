include "pecos_globals.mzn";

predicate fzn_alldifferent_except(array[int] of var int: xs, set of int: except) =
  pecos_all_different_except(xs, except);
