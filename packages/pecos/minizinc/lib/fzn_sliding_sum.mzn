include "pecos_globals.mzn";

predicate fzn_sliding_sum(int: low, int: up, int: window_size, array[int] of var int: xs) =
  if window_size = 0 then 0 in low..up else pecos_sliding_sum(low, up, window_size, xs) endif;
