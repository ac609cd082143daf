predicate fzn_sum_set(array[int] of int: vs, array[int] of int: ws, var set of int: x, var int: s);
