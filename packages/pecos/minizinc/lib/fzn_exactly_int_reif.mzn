predicate fzn_exactly_int_reif(int: n, array[int] of var int: x, int: v, var bool: b);
predicate fzn_exactly_int_imp(int: n, array[int] of var int: x, int: v, var bool: b);
