predicate fzn_sum_set_reif(array[int] of int: vs, array[int] of int: ws, var set of int: x, var int: s, var bool: b);
predicate fzn_sum_set_imp(array[int] of int: vs, array[int] of int: ws, var set of int: x, var int: s, var bool: b);
