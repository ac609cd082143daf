predicate fzn_partition_set(array[int] of var set of int: s, set of int: universe);
