predicate fzn_global_cardinality_low_up_reif(
  array[int] of var int: x, array[int] of int: cover, array[int] of int: lbound, array[int] of int: ubound, var bool: b);
predicate fzn_global_cardinality_low_up_imp(
  array[int] of var int: x, array[int] of int: cover, array[int] of int: lbound, array[int] of int: ubound, var bool: b);
