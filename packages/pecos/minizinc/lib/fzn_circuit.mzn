include "pecos_globals.mzn";

predicate fzn_circuit(array[int] of var int: xs) =
  pecos_circuit(xs, pecos_first_index(index_set(xs)));
