include "pecos_globals.mzn";

predicate fzn_table_int(array[int] of var int: xs, array[int, int] of int: tuples) =
  pecos_table(xs, card(index_set_1of2(tuples)), array1d(tuples));
