predicate fzn_all_disjoint_reif(array[int] of var set of int: s, var bool: b);
predicate fzn_all_disjoint_imp(array[int] of var set of int: s, var bool: b);
