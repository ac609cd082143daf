include "pecos_globals.mzn";

predicate fzn_minimum_arg_int(array[int] of var int: xs, var int: idx) =
  pecos_arg_min(xs, idx, pecos_first_index(index_set(xs)));
