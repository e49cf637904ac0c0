// A full-wave model of what the prediction sees: the lines, slots and patches alone, on laminates that run into absorbers.

import { problemsOf } from "../../dist/analysis/engines/builtin-problem.js";
import { ABSORBER_CELLS } from "../../dist/analysis/fdtd/problem.js";
import { runFields } from "../../dist/analysis/fdtd/solve.js";
import { coresGiven } from "../../dist/analysis/full-wave/machine.js";
import { meshOf } from "../../dist/analysis/full-wave/mesh.js";
import { solvePlanOf } from "../../dist/analysis/full-wave/plan.js";
import { nearestIndex } from "../../dist/analysis/full-wave/ports.js";
import { resultOf } from "../../dist/analysis/full-wave/read-run.js";
import { LEAD, leadAt, postsOf, slabsOf } from "../../dist/analysis/full-wave/scene.js";
import { antennaScene } from "../../dist/analysis/full-wave/scenes.js";
import { acceptedPower, admittanceOf, fitWaves } from "../../dist/analysis/full-wave/waves.js";
import { boundsOf, corners, grown, mm, nm, within } from "../../dist/base/geometry/point.js";
import { intersect, subtract } from "../../dist/base/geometry/region.js";
import { linspace } from "../../dist/base/lists.js";
import { wavelength } from "../../dist/base/rf/constants.js";
import { infiniteCut } from "./infinite-pattern.mjs";

/** In wavelengths, from the copper to the absorbers. */
const MARGIN = 0.6;
const ANGLES = linspace(-89.5, 89.5, 359);

/** With `pour`, the pour and its vias stay within those bounds. */
function onBoard(scene, bounds, pour) {
  const outline = [corners(bounds)];
  const copperOf = ({ z, copper, lines, islands, slots }) =>
    z === 0 ? subtract(outline, slots) : pour ? intersect(copper, [corners(pour)]) : [...lines, ...islands];
  return {
    ...scene,
    solids: [
      ...slabsOf(scene).map((slab) => ({ ...slab, outline })),
      ...postsOf(scene).filter(({ centre }) => pour && within(centre, pour)),
    ],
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

function infiniteModel(layout, quality, keepsPour) {
  const drawn = antennaScene(layout);
  const port = drawn.ports[0];
  const lambda = wavelength(drawn.frequency);
  const copper = boundsOf(drawn.sheets.flatMap(({ lines, islands, slots }) => [...lines, ...islands, ...slots].flat()));
  const board = { ...grown(copper, nm(MARGIN * lambda)), bottom: port.at.y };
  const pour = keepsPour ? board : undefined;
  const finite = onBoard(drawn, board, pour);
  const plain = meshOf(finite, quality);
  const hasBack = drawn.sheets.some(({ z }) => z < 0);
  const mesh = {
    ...plain,
    x: withAbsorbers(plain.x, mm(board.left), mm(board.right)),
    y: withAbsorbers(plain.y, mm(port.at.y - leadAt(drawn, port, LEAD.absorber)), mm(board.top)),
    z: plain.z.filter((z) => hasBack || z >= 0),
    absorbing: ["xmin", "xmax", "ymin", "ymax"],
  };
  const scene = { ...onBoard(drawn, grown(board, nm(4 * lambda)), pour), patches: [] };
  const leastStepLimit = solvePlanOf({ scene: finite, quality, mesh }).stepLimit;
  const plan = solvePlanOf({ scene, quality, mesh, leastStepLimit, inputOnly: true });
  return { plan, problem: { ...problemsOf(plan)[0], box: boxOn(scene, mesh) } };
}

/** The reflection over the sweep, and the co-polar cuts in front of the ground plane. */
export async function solvedOnInfiniteLaminates(layout, quality, keepsPour = false) {
  const { plan, problem } = infiniteModel(layout, quality, keepsPour);
  const { records, sheets, predictor, converged, unstableAt } = await runFields(problem, coresGiven());
  if (unstableAt !== undefined) throw new Error(`the solve became unstable after ${unstableAt} ns`);
  const spectra = records.spectra(predictor);
  const { frequencies, s, cells } = resultOf(plan, [{ spectra, fields: {}, converged, seconds: 0 }], {});

  const { scene, ports } = plan;
  const middle = (frequencies.length - 1) / 2;
  const samples = (wanted) =>
    ports[0].probes
      .map((probe, index) => ({ ...probe, value: spectra[index][middle] }))
      .filter(({ kind }) => kind === wanted);
  const expected = (2 * Math.PI) / scene.line.guidedWavelength;
  const voltages = fitWaves(samples("voltage"), expected);
  const accepted = acceptedPower(voltages, admittanceOf(voltages, samples("current")));
  const solution = {
    scene,
    sheets,
    phasors: records.currents(predictor),
    lead: fitWaves(samples("current"), expected),
    accepted,
  };
  const every = (values) => values.filter((_, index) => index % 3 === 0);
  return {
    engine: "builtin",
    cells,
    converged,
    frequencies: every(frequencies),
    s11: every(s[0][0]).map((value) => value.map((part) => Number(part.toFixed(4)))),
    ...(s[0].length > 1 && { s21: s[0][1][middle] }),
    angles: ANGLES,
    xz: infiniteCut(solution, 0, ANGLES),
    yz: infiniteCut(solution, 1, ANGLES),
  };
}
