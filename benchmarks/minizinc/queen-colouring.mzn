include "all_different.mzn";
int: n;
array[1..n, 1..n] of var 1..n: x :: add_to_output;
constraint forall(i in 1..n)(x[1, i] = i /\ all_different(x[i, ..]) :: domain /\ all_different(x[.., i]) :: domain);
constraint forall(k in 2 - n..n - 2)(
  all_different([x[i, i + k] | i in 1..n where i + k in 1..n]) :: domain
  /\ all_different([x[i, n + 1 - i - k] | i in 1..n where i + k in 1..n]) :: domain);
solve :: int_search(array1d(x), dom_w_deg, indomain_min) satisfy;
