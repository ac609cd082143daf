% x[k] is the place of the first k, and x[n + k] that of the second.
include "all_different.mzn";
int: n;
array[1..2 * n] of var 1..2 * n: x :: add_to_output;
constraint forall(k in 1..n)((x[n + k] = x[k] + k + 1) :: domain);
constraint x[1] < n;
constraint all_different(x) :: domain;
solve :: int_search(x[1..n], first_fail, indomain_min) satisfy;
