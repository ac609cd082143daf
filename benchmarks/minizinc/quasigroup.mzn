include "all_different.mzn";
int: n;
array[1..n * n] of int: given;
array[1..n, 1..n] of var 0..n - 1: x :: add_to_output;
constraint forall(at in 1..n * n where given[at] >= 0)(array1d(x)[at] = given[at]);
constraint forall(i in 1..n)(all_different(x[i, ..]) :: domain /\ all_different(x[.., i]) :: domain);
solve :: int_search(array1d(x), dom_w_deg, indomain_min) satisfy;
