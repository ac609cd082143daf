int: n;
int: m;
array[1..n] of int: most;
array[1..m, 1..2] of int: edges;
array[1..n] of var 0..max(most): x :: add_to_output;
constraint forall(node in 1..n)(x[node] <= most[node]);
constraint forall(e in 1..m)(x[edges[e, 1] + 1] != x[edges[e, 2] + 1]);
solve :: int_search(x, dom_w_deg, indomain_min) satisfy;
