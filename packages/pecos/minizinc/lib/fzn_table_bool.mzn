include "pecos_globals.mzn";

predicate fzn_table_bool(array[int] of var bool: xs, array[int, int] of bool: tuples) =
  pecos_table([bool2int(x) | x in xs], card(index_set_1of2(tuples)), [bool2int(cell) | cell in tuples]);
