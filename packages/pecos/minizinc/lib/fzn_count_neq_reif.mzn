predicate fzn_count_neq_reif(array[int] of var int: x, var int: y, var int: c, var bool: b);
predicate fzn_count_neq_imp(array[int] of var int: x, var int: y, var int: c, var bool: b);
