include "pecos_globals.mzn";

predicate fzn_bin_packing_capa(array[int] of int: capacity, array[int] of var int: bin, array[int] of int: weight) =
  pecos_bin_packing_capa(capacity, bin, weight, pecos_first_index(index_set(capacity)));
