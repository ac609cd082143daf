include "pecos_globals.mzn";

predicate fzn_value_precede_int_reif(int: before, int: after, array[int] of var int: xs, var bool: b) =
  b <-> pecos_value_precede_chain([before, after], xs);
