% Gecode 6.2 offers its all-different under a name that MiniZinc 2.6 does not look for, and would get pairs of
% disequalities in its place. The other global constraints of these models reach it unaided.
predicate all_different_int(array[int] of var int: x);
predicate fzn_all_different_int(array[int] of var int: x) = all_different_int(x);
