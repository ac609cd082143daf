include "pecos_globals.mzn";

predicate fzn_subcircuit(array[int] of var int: xs) =
  pecos_subcircuit(xs, pecos_first_index(index_set(xs)));
