/** What the engine must do when a cell rises; one byte per cell, so that idle cells cost one load. */
export const enum Flag {
  Clauses = 1,
  Watched = 2,
  /** Demons wait for the pair to be fixed. Set on both cells, like the flags below. */
  Fixed = 4,
  Dense = 8,
  Sparse = 16,
  /** The pair stands for `x = v`. */
  Point = 32,
  /** Someone may read the point directly, so it must follow the bounds of its owner. */
  Exposed = 64,
  /** The pair was made with two values, so its bounds say everything. */
  Binary = 128,
}

/** Who raised a cell. Demons have the ids from zero up. */
export const enum Cause {
  Decision = -1,
  Clause = -2,
  /** `x ≠ v`, because a bound passed `v`. */
  Passed = -3,
  /** A bound moved past removed values. */
  Skipped = -4,
  /** `x = v`, because both bounds are `v`. */
  Met = -5,
  /** A bound, because `x = v`. */
  Assigned = -6,
}

/** The integers of one trail entry. Its two numbers, the value before and after, are in a parallel array. */
export const enum Entry {
  Cell = 0,
  Previous = 1,
  Cause = 2,
  Payload = 3,
  Size = 4,
}
