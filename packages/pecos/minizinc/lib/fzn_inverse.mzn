include "pecos_globals.mzn";

predicate fzn_inverse(array[int] of var int: f, array[int] of var int: invf) =
  pecos_inverse(f, pecos_first_index(index_set(f)), invf, pecos_first_index(index_set(invf)));
