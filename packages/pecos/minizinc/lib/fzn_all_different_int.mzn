include "pecos_globals.mzn";

predicate fzn_all_different_int(array[int] of var int: xs) =
  pecos_all_different(xs);
