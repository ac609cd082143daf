include "pecos_globals.mzn";

predicate fzn_seq_precede_chain_int_reif(array[int] of var int: xs, var bool: b) =
  b <-> if length(xs) = 0 then true
  else
    let { int: last = if forall(x in xs)(has_bounds(x)) then min(length(xs), ub_array(xs)) else length(xs) endif } in
    forall(x in xs)(x <= last) /\ pecos_value_precede_chain([value | value in 1..last], xs)
  endif;
