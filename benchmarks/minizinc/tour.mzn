include "circuit.mzn";
int: n;
array[1..n, 1..n] of int: distance;
array[1..n] of var 1..n: next;
array[1..n] of var int: legs = [distance[town, next[town]] | town in 1..n];
array[1..n] of var int: x :: add_to_output = [town - 1 | town in next];
constraint circuit(next);
solve :: int_search(legs, max_regret, indomain_min) minimize sum(legs);
