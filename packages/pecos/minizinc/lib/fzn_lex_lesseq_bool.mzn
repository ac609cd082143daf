include "pecos_globals.mzn";

predicate fzn_lex_lesseq_bool(array[int] of var bool: xs, array[int] of var bool: ys) =
  pecos_lex_lesseq_bool(xs, ys);
