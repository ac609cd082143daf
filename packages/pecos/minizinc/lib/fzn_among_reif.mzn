predicate fzn_among_reif(var int: n, array[int] of var int: x, set of int: v, var bool: b);
predicate fzn_among_imp(var int: n, array[int] of var int: x, set of int: v, var bool: b);
