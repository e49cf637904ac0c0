// One line for each value of `element.shape`.
export { rectangle } from "./rectangle.ts";
