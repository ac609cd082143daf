include "pecos_globals.mzn";

predicate fzn_maximum_arg_int(array[int] of var int: xs, var int: idx) =
  pecos_arg_max(xs, idx, pecos_first_index(index_set(xs)));
