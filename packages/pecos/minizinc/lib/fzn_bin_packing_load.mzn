include "pecos_globals.mzn";

predicate fzn_bin_packing_load(array[int] of var int: load, array[int] of var int: bin, array[int] of int: weight) =
  pecos_bin_packing_load(load, bin, weight, pecos_first_index(index_set(load)));
