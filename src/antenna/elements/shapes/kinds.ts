// One line for each value of `element.shape`.
export { circle } from "./circle.ts";
export { rectangle } from "./rectangle.ts";
