// Why the prediction and the FDTD engine differ on two boxed arrays. Both solvers go toward convergence on the same flat,
// perfect copper, from a line up to the array. Then the engine alone gets the rest of the antenna, one thing at a time.
import { join } from "node:path";
import { withFoils } from "../../dist/analysis/full-wave/board-scene.js";
import { antennaScene, sceneOf } from "../../dist/analysis/full-wave/scenes.js";
import { compile } from "../../dist/antenna/compile/antenna.js";
import { layOut } from "../../dist/antenna/fixture/mounting.js";
import { withoutConnector } from "../../dist/antenna/layout/antenna.js";
import { uniformAxis } from "../../dist/antenna/network/lattice.js";
import { perAxis } from "../../dist/base/geometry/axis.js";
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
  const element = { ...antenna, lattice: { x: uniformAxis(x, 1), y: uniformAxis(y, 1) } };
  const pairAlong = (axis) => ({
    ...withoutConnector(element),
    fixture: { ...antenna.fixture, enabled: false },
    network: { ...antenna.network, port_spacing: x.pitch },
    // The far element's line passes the near one at a distance, so that only the elements couple.
    rules: axis === "y" ? { ...antenna.rules, min_line_spacing: x.pitch / 2 } : antenna.rules,
    lattice: { ...element.lattice, [axis]: { ...uniformAxis(antenna.lattice[axis], 2), joinedBy: "ports" } },
  });
  return { unpoured, element, pairs: perAxis(pairAlong) };
}

/** S21 of two neighbours that each have a port, along each axis. */
export async function solvedPairs({ x, y }) {
  const on = async (quality) => {
    const s21 = async (pair) => rounded((await solvedOnInfiniteLaminates(layOut(pair), quality)).s21);
    return { x: await s21(x), y: await s21(y) };
  };
  return { coarse: await on("coarse"), normal: await on("normal") };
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
  const { unpoured, element, pairs } = partsOf(antenna);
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
  record.pairs = await solvedPairs(pairs);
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
