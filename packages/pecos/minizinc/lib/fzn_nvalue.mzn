include "pecos_globals.mzn";

predicate fzn_nvalue(var int: n, array[int] of var int: xs) =
  pecos_nvalue(n, xs);
