export const AXES = ["x", "y"] as const;
export type Axis = (typeof AXES)[number];

export function otherAxis(axis: Axis): Axis {
  return axis === "x" ? "y" : "x";
}

/** A value for each axis. */
export function perAxis<Value>(valueOn: (axis: Axis) => Value): Record<Axis, Value> {
  return { x: valueOn("x"), y: valueOn("y") };
}
