include "cumulative.mzn";
int: n;
int: m;
int: r;
array[1..n] of int: durations;
array[1..m, 1..2] of int: arcs;
array[1..r] of int: capacities;
array[1..r, 1..n] of int: demands;
array[1..n] of var 0..sum(durations): x :: add_to_output;
var 0..sum(durations): end;
constraint forall(t in 1..n)(x[t] + durations[t] <= end);
constraint forall(a in 1..m)(x[arcs[a, 1] + 1] + durations[arcs[a, 1] + 1] <= x[arcs[a, 2] + 1]);
function array[int] of int: users(int: k) = [t | t in 1..n where demands[k, t] > 0];
constraint forall(k in 1..r)(
  cumulative([x[t] | t in users(k)], [durations[t] | t in users(k)], [demands[k, t] | t in users(k)], capacities[k]));
solve :: int_search(x ++ [end], smallest, indomain_min) minimize end;
