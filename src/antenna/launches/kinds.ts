// One line for each value of `launcher.style`.
export { bead } from "./bead.ts";
export { compression } from "./compression.ts";
export { edge } from "./edge.ts";
export { endLaunch } from "./end-launch.ts";
export { none } from "./none.ts";
export { pad } from "./pad.ts";
export { surface } from "./surface.ts";
export { vertical } from "./vertical.ts";
export { verticalSmt } from "./vertical-smt.ts";
