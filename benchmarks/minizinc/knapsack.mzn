int: n;
int: capacity;
array[1..n] of int: weights;
array[1..n] of int: profits;
array[1..n] of var 0..1: x :: add_to_output;
constraint sum(i in 1..n)(weights[i] * x[i]) <= capacity;
solve :: int_search(x, input_order, indomain_max) maximize sum(i in 1..n)(profits[i] * x[i]);
