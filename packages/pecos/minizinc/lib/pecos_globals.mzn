% The global constraints that Pecos reads natively. An offset is the index of an array's first item.

predicate pecos_all_different(array[int] of var int: xs);
predicate pecos_all_different_reif(array[int] of var int: xs, var bool: b);

predicate pecos_all_different_except(array[int] of var int: xs, set of int: except);
predicate pecos_all_different_except_reif(array[int] of var int: xs, set of int: except, var bool: b);

predicate pecos_table(array[int] of var int: xs, int: rows, array[int] of int: cells);
predicate pecos_table_reif(array[int] of var int: xs, int: rows, array[int] of int: cells, var bool: b);

predicate pecos_regular(
  array[int] of var int: xs,
  int: start,
  set of int: accepting,
  array[int] of int: transitions
);
predicate pecos_regular_reif(
  array[int] of var int: xs,
  int: start,
  set of int: accepting,
  array[int] of int: transitions,
  var bool: b
);

predicate pecos_circuit(array[int] of var int: xs, int: offset);
predicate pecos_circuit_reif(array[int] of var int: xs, int: offset, var bool: b);

predicate pecos_subcircuit(array[int] of var int: xs, int: offset);
predicate pecos_subcircuit_reif(array[int] of var int: xs, int: offset, var bool: b);

predicate pecos_inverse(array[int] of var int: f, int: f_offset, array[int] of var int: g, int: g_offset);
predicate pecos_inverse_reif(
  array[int] of var int: f,
  int: f_offset,
  array[int] of var int: g,
  int: g_offset,
  var bool: b
);

predicate pecos_lex_less_int(array[int] of var int: xs, array[int] of var int: ys);
predicate pecos_lex_less_int_reif(array[int] of var int: xs, array[int] of var int: ys, var bool: b);

predicate pecos_lex_lesseq_int(array[int] of var int: xs, array[int] of var int: ys);
predicate pecos_lex_lesseq_int_reif(array[int] of var int: xs, array[int] of var int: ys, var bool: b);

predicate pecos_lex_less_bool(array[int] of var bool: xs, array[int] of var bool: ys);
predicate pecos_lex_less_bool_reif(array[int] of var bool: xs, array[int] of var bool: ys, var bool: b);

predicate pecos_lex_lesseq_bool(array[int] of var bool: xs, array[int] of var bool: ys);
predicate pecos_lex_lesseq_bool_reif(array[int] of var bool: xs, array[int] of var bool: ys, var bool: b);

predicate pecos_value_precede_chain(array[int] of int: values, array[int] of var int: xs);
predicate pecos_value_precede_chain_reif(array[int] of int: values, array[int] of var int: xs, var bool: b);

predicate pecos_nvalue(var int: n, array[int] of var int: xs);
predicate pecos_nvalue_reif(var int: n, array[int] of var int: xs, var bool: b);

predicate pecos_bin_packing_load(
  array[int] of var int: load,
  array[int] of var int: bin,
  array[int] of int: weight,
  int: offset
);
predicate pecos_bin_packing_load_reif(
  array[int] of var int: load,
  array[int] of var int: bin,
  array[int] of int: weight,
  int: offset,
  var bool: b
);

predicate pecos_bin_packing_capa(
  array[int] of int: capacity,
  array[int] of var int: bin,
  array[int] of int: weight,
  int: offset
);
predicate pecos_bin_packing_capa_reif(
  array[int] of int: capacity,
  array[int] of var int: bin,
  array[int] of int: weight,
  int: offset,
  var bool: b
);

predicate pecos_arg_max(array[int] of var int: xs, var int: position, int: offset);
predicate pecos_arg_max_reif(array[int] of var int: xs, var int: position, int: offset, var bool: b);

predicate pecos_arg_min(array[int] of var int: xs, var int: position, int: offset);
predicate pecos_arg_min_reif(array[int] of var int: xs, var int: position, int: offset, var bool: b);

predicate pecos_sliding_sum(int: low, int: up, int: window, array[int] of var int: xs);
predicate pecos_sliding_sum_reif(int: low, int: up, int: window, array[int] of var int: xs, var bool: b);

function int: pecos_first_index(set of int: indices) = if card(indices) = 0 then 1 else min(indices) endif;
