// Why the prediction and the FDTD engine differ on two boxed arrays. Both solvers go toward convergence on the same flat,
// perfect copper, from a line up to the array. Then the engine alone gets the rest of the antenna, one thing at a time.
import { join } from "node:path";
import { withFoils } from "../../dist/analysis/full-wave/board-scene.js";
import { antennaScene, sceneOf } from "../../dist/analysis/full-wave/scenes.js";
import { compile } from "../../dist/antenna/compile/antenna.js";
import { layOut } from "../../dist/antenna/fixture/mounting.js";
import { uniformAxis } from "../../dist/antenna/network/lattice.js";
import { ROOT } from "../../dist/base/installation.js";
import { resolvedYaml } from "../../dist/schema/derived.js";
import { solvedOnInfiniteLaminates } from "./infinite-model.mjs";
import { namesIn, recordedDesign, solved, writeRecord } from "./solving.mjs";

const DATA = join(ROOT, "test/data/causes");

export const names = namesIn(join(DATA, "designs"));
export const recordPath = (name) => join(DATA, `${name}.json`);

/** The parts on which the solvers are compared, as antennas. */
export function partsOf(antenna) {
  const unpoured = { ...antenna, ground: { ...antenna.ground, coplanar: false } };
  const { x, y } = antenna.lattice;
  return { unpoured, element: { ...antenna, lattice: { x: uniformAxis(x, 1), y: uniformAxis(y, 1) } } };
}

const rounded = (value) => value.map((part) => Number(part.toFixed(4)));

function ofInfinite({ converged, frequencies, s11, xz, yz }) {
  return { converged, frequencies, s11, gain: Math.max(...xz, ...yz) };
}

function ofResult({ converged, frequencies, s, farField }) {
  const every = (values) => values.filter((_, index) => index % 3 === 0);
  return { converged, frequencies: every(frequencies), s11: every(s[0][0]).map(rounded), gain: farField.gain };
}

export async function renew(name) {
  const design = recordedDesign(recordPath(name), join(DATA, "designs", `${name}.yaml`));
  const antenna = compile(design);
  const { unpoured, element } = partsOf(antenna);
  const layout = layOut(antenna);
  const record = { design: resolvedYaml(design), line: {}, divider: {}, element: {}, array: {} };
  for (const quality of ["coarse", "normal", "fine"]) {
    const { s, phaseConstants } = await solved("divider", sceneOf(unpoured, "divider"), quality, true);
    const middle = (phaseConstants.length - 1) / 2;
    record.line[quality] = phaseConstants[middle];
    record.divider[quality] = rounded(s[0][0][middle]);
    record.element[quality] = ofInfinite(await solvedOnInfiniteLaminates(layOut(element), quality));
    if (quality !== "fine") record.array[quality] = ofInfinite(await solvedOnInfiniteLaminates(layout, quality));
  }
  const assembled = sceneOf(antenna, "assembled");
  const boards = antennaScene(layout);
  const withCopper = { ...withFoils(boards, antenna.stack), lossyArea: assembled.lossyArea };
  record.added = {
    pour: ofInfinite(await solvedOnInfiniteLaminates(layout, "coarse", true)),
    edges: ofResult(await solved("edges", boards, "coarse")),
    copper: ofResult(await solved("copper", withCopper, "coarse")),
    box: ofResult(await solved("box", assembled, "coarse")),
  };
  writeRecord(recordPath(name), record);
}
