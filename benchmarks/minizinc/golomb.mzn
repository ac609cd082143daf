include "all_different.mzn";
int: n;
array[1..n] of var 0..n * n: x :: add_to_output;
array[int] of var int: gaps = [let { var (j - i) * (j - i + 1) div 2..n * n: gap = x[j] - x[i] } in gap | i, j in 1..n where i < j];
constraint x[1] = 0 /\ gaps[1] < gaps[length(gaps)];
constraint all_different(gaps) :: bounds;
solve :: int_search(x, input_order, indomain_min) minimize x[n];
