// One line for each value of `element.feed`.
export { aperture } from "./aperture.ts";
export { edge } from "./edge.ts";
export { gap } from "./gap.ts";
export { inset } from "./inset.ts";
export { probe } from "./probe.ts";
export { proximity } from "./proximity.ts";
