predicate pecos_int_set_channel_reif(
  array[int] of var int: x, int: first_x, array[int] of var set of int: y, int: first_y, var bool: b);

predicate fzn_int_set_channel_reif(array[int] of var int: x, array[int] of var set of int: y, var bool: b) =
  pecos_int_set_channel_reif(
    x, if length(x) = 0 then 1 else min(index_set(x)) endif,
    y, if length(y) = 0 then 1 else min(index_set(y)) endif, b);
