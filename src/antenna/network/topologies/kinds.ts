// One line for each topology. Of the routings that fit, a design takes the first in the alphabet that has room.
export { comb } from "./comb.ts";
export { hTree } from "./h-tree.ts";
export { rotated } from "./rotated.ts";
export { series } from "./series.ts";
