include "pecos_globals.mzn";

predicate fzn_lex_less_bool(array[int] of var bool: xs, array[int] of var bool: ys) =
  pecos_lex_less_bool(xs, ys);
