include "pecos_globals.mzn";

predicate fzn_subcircuit_reif(array[int] of var int: xs, var bool: b) =
  b <-> pecos_subcircuit(xs, pecos_first_index(index_set(xs)));
