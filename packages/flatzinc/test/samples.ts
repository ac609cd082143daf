/** One problem in both forms. Its best solution is `BEST`. */
export const TEXT = `% A small problem, café-sized
predicate fzn_count_eq(array [int] of var int: x, var int: y, var int: c);
int: three = 0x3;
bool: yes = true;
set of int: odd = {5, 1, 3};
array [1..3] of int: weights = [1, 0o2, -1];
var {1, 3, 4, 5}: x;
var 1..4: y :: mzn_path("a (b; \\"c\\"");
var bool: b :: output_var;
var set of 1..3: s :: output_var;
var 0..20: cost :: output_var :: is_defined_var;
var 0..9: copy :: output_var = y;
array [1..4] of var int: grid :: output_array([1..2, 0..1]) = [x, y, 7, x];
constraint int_lin_eq(weights, [x, y, cost], 0) :: defines_var(cost) :: domain;
constraint set_in(x, odd);
constraint int_le_reif(three, y, b);
constraint bool_eq(b, yes);
constraint set_eq(s, {1, 3});
solve :: seq_search([int_search(grid, first_fail, indomain_max, complete)]) :: restart_geometric(1.5, 10) minimize cost;
`;

export const JSON_TEXT = `{
  "version": "1.0",
  "solve": { "method": "minimize", "objective": "cost", "ann": [
    { "id": "seq_search", "args": [[{ "id": "int_search", "args": ["grid", "first_fail", "indomain_max", "complete"] }]] },
    { "id": "mzn_expression_name", "args": [{ "string": "caf\\u00e9 %" }] },
    { "id": "restart_geometric", "args": [1.5, 10] } ] },
  "constraints": [
    { "id": "int_lin_eq", "args": ["weights", ["x", "y", "cost"], 0], "defines": "cost", "ann": ["domain"] },
    { "id": "set_in", "args": ["x", { "set": [[1, 1], [3, 3], [5, 5]] }] },
    { "id": "int_le_reif", "args": [3, "y", "b"] },
    { "id": "bool_eq", "args": ["b", true] },
    { "id": "set_eq", "args": ["s", { "set": [[1, 1], [3, 3]] }] }
  ],
  "arrays": { "weights": { "a": [1, 2, -1] }, "grid": { "a": ["x", "y", 7, "x"] } },
  "variables": {
    "x": { "type": "int", "domain": [[1, 1], [3, 5]] },
    "y": { "type": "int", "domain": [[1, 4]] },
    "b": { "type": "bool" },
    "s": { "type": "set of int", "domain": [[1, 3]] },
    "cost": { "type": "int", "domain": [[0, 20]], "defined": true },
    "copy": { "type": "int", "domain": [[0, 9]], "rhs": "y" }
  },
  "output": ["b", "s", "cost", "copy", "grid"]
}
`;

export const BEST = `b = true;
s = {1,3};
cost = 7;
copy = 3;
grid = array2d(1..2, 0..1, [1, 3, 7, 1]);
----------
==========
`;
