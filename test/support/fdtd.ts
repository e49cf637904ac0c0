// Small models for the FDTD engine, in mm, at 10 GHz.
import { solveFields } from "../../src/analysis/fdtd/solve.ts";
import { corners, nm } from "../../src/base/geometry/point.ts";
import { linspace, range } from "../../src/base/lists.ts";

export const FREQUENCY = 10;
export const WAVELENGTH = 29.9792458;

export const uniform = (from, to, cells) => linspace(from, to, cells + 1);

/** The cells' size swings by a third either way. */
export const graded = (from, to, cells) =>
  uniform(0, 1, cells).map((share) => from + (to - from) * (share + Math.sin(2 * Math.PI * share) / (6 * Math.PI)));

/** A box between two corners, drawn out along `axis`. */
export function block(low, high, { axis = 2, priority = 1 } = {}) {
  const [u, v] = [0, 1, 2].filter((other) => other !== axis);
  const region = [corners({ left: nm(low[u]), right: nm(high[u]), bottom: nm(low[v]), top: nm(high[v]) })];
  return { kind: "prism", axis, region, from: low[axis], length: high[axis] - low[axis], priority };
}

export const filling = (medium, ...shapes) => ({ name: medium.kind, medium, shapes });

/** A dielectric that fills the whole model. */
export const everywhere = ({ permittivity, lossTangent = 0, permeability = 1 }) =>
  filling(
    { kind: "dielectric", permittivity, permeability, conductivity: (FREQUENCY / 17.975) * permittivity * lossTangent },
    block([-500, -500, -500], [500, 500, 500], { priority: 0 }),
  );

/** The kinds of wall at the two ends of each axis, or one for both. */
export const wallsOf = (...walls) => walls.map((wall) => (Array.isArray(wall) ? wall : [wall, wall]));

/** `count` edges in a row along their own axis. */
export const edges = (axis, node, count, weight) =>
  range(count).map((step) => ({ axis, node: node.with(axis, node[axis] + step), weight }));

/** ∮ η₀·H·dl round the nodes from `low` to `high`, in the middle of the cell that follows them along `normal`. */
export function loop(normal, low, high, cell) {
  const [u, v] = [(normal + 1) % 3, (normal + 2) % 3];
  const side = (along, across, level, sign) =>
    edges(along, low.with(across, level), high[along] - low[along] + 1, sign * cell);
  return [
    ...side(u, v, low[v] - 1, 1),
    ...side(v, u, high[u], 1),
    ...side(u, v, high[v], -1),
    ...side(v, u, low[u] - 1, -1),
  ];
}

export const solved = ({ lines, walls, fillings = [], periods = 150, threads = 1, ...rest }) =>
  solveFields(
    {
      model: { frequency: FREQUENCY, lines, walls, fillings },
      frequencies: [FREQUENCY],
      duration: [1.2, periods / FREQUENCY],
      ...rest,
    },
    threads,
  );
