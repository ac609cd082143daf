include "pecos_globals.mzn";

predicate fzn_lex_less_int(array[int] of var int: xs, array[int] of var int: ys) =
  pecos_lex_less_int(xs, ys);
