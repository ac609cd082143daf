include "pecos_globals.mzn";

predicate fzn_bin_packing(int: capacity, array[int] of var int: bin, array[int] of int: weight) =
  if length(bin) = 0 then true
  else pecos_bin_packing_capa([capacity | j in lb_array(bin)..ub_array(bin)], bin, weight, lb_array(bin))
  endif;
