include "pecos_globals.mzn";

predicate fzn_table_int_reif(array[int] of var int: xs, array[int, int] of int: tuples, var bool: b) =
  b <-> pecos_table(xs, card(index_set_1of2(tuples)), array1d(tuples));
