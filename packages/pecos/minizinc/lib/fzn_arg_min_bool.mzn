include "pecos_globals.mzn";

predicate fzn_minimum_arg_bool(array[int] of var bool: xs, var int: idx) =
  pecos_arg_min([bool2int(x) | x in xs], idx, pecos_first_index(index_set(xs)));
