// The compiler refuses a length of one unit where the other is wanted. A plain number, which is what
// arithmetic gives, passes for either: convert each term with nm() or mm() before adding them.

/** Millimetres: the design's values, heights, and all that the user reads. */
export type Mm = number & { readonly unit?: "mm" };

/** Nanometres: all geometry in the plane of the boards. */
export type Nm = number & { readonly unit?: "nm" };

/** A stretch of one axis, from the lower value to the higher. */
export type Span = readonly [low: Mm, high: Mm];
