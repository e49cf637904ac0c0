// A full-wave model of what the prediction sees: the lines, slots and patches alone, on laminates that run into absorbers.

import { problemsOf } from "../../dist/analysis/engines/builtin-problem.js";
import { ABSORBER_CELLS } from "../../dist/analysis/fdtd/problem.js";
import { meshOf } from "../../dist/analysis/full-wave/mesh.js";
import { solvePlanOf } from "../../dist/analysis/full-wave/plan.js";
import { nearestIndex } from "../../dist/analysis/full-wave/ports.js";
import { LEAD, leadAt, slabsOf } from "../../dist/analysis/full-wave/scene.js";
import { antennaScene } from "../../dist/analysis/full-wave/scenes.js";
import { boundsOf, corners, grown, mm, nm } from "../../dist/base/geometry/point.js";
import { subtract } from "../../dist/base/geometry/region.js";
import { wavelength } from "../../dist/base/rf/constants.js";

/** In wavelengths, from the copper to the absorbers. */
const MARGIN = 0.6;

function onBoard(scene, bounds) {
  const outline = [corners(bounds)];
  const copperOf = ({ z, lines, islands, slots }) => (z === 0 ? subtract(outline, slots) : [...lines, ...islands]);
  return {
    ...scene,
    solids: slabsOf(scene).map((slab) => ({ ...slab, outline })),
    sheets: scene.sheets.map((sheet) => ({ ...sheet, copper: copperOf(sheet) })),
  };
}

function withAbsorbers(lines, low, high) {
  const kept = lines.slice(nearestIndex(lines, low), nearestIndex(lines, high) + 1);
  const beyond = (last, before) =>
    Array.from({ length: ABSORBER_CELLS }, (_, cell) => Number((last + (cell + 1) * (last - before)).toFixed(6)));
  return [...beyond(kept[0], kept[1]).reverse(), ...kept, ...beyond(kept.at(-1), kept.at(-2))];
}

/** It stands on the ground plane. Its walls cut the laminates, so their cells are not summed in bins. */
function boxOn(scene, mesh) {
  const [port] = scene.ports;
  const inside = ABSORBER_CELLS + 2;
  const front = nearestIndex(mesh.y, mm(port.at.y - leadAt(scene, port, LEAD.farFieldBox)));
  return {
    nodes: [
      [inside, mesh.x.length - 1 - inside],
      [front, mesh.y.length - 1 - inside],
      [mesh.z.indexOf(0), mesh.z.length - 4],
    ],
    isOpenBehind: true,
    crossings: [0, 1].flatMap((axis) => [0, 1].map((side) => ({ axis, side }))),
    patterns: [],
    broadside: [],
  };
}

export function infiniteModel(layout, quality) {
  const drawn = antennaScene(layout);
  const port = drawn.ports[0];
  const lambda = wavelength(drawn.frequency);
  const copper = boundsOf(drawn.sheets.flatMap(({ lines, islands, slots }) => [...lines, ...islands, ...slots].flat()));
  const board = { ...grown(copper, nm(MARGIN * lambda)), bottom: port.at.y };
  const finite = onBoard(drawn, board);
  const plain = meshOf(finite, quality);
  const hasBack = drawn.sheets.some(({ z }) => z < 0);
  const mesh = {
    ...plain,
    x: withAbsorbers(plain.x, mm(board.left), mm(board.right)),
    y: withAbsorbers(plain.y, mm(port.at.y - leadAt(drawn, port, LEAD.absorber)), mm(board.top)),
    z: plain.z.filter((z) => hasBack || z >= 0),
    absorbing: ["xmin", "xmax", "ymin", "ymax"],
  };
  const scene = { ...onBoard(drawn, grown(board, nm(4 * lambda))), patches: [] };
  const leastStepLimit = solvePlanOf({ scene: finite, quality, mesh }).stepLimit;
  const plan = solvePlanOf({ scene, quality, mesh, leastStepLimit });
  return { plan, problem: { ...problemsOf(plan)[0], box: boxOn(scene, mesh) } };
}
