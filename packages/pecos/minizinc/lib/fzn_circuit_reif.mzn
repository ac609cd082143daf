include "pecos_globals.mzn";

predicate fzn_circuit_reif(array[int] of var int: xs, var bool: b) =
  b <-> pecos_circuit(xs, pecos_first_index(index_set(xs)));
