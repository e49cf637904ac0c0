// An openEMS model of what the built-in solver sees: the lines, slots and patches alone, on laminates that run into absorbers.

import { ABSORBER_CELLS } from "../../dist/analysis/fdtd/problem.js";
import { cellCount, meshOf } from "../../dist/analysis/full-wave/mesh.js";
import { nearestIndex, planPort } from "../../dist/analysis/full-wave/ports.js";
import { LEAD, leadAt, slabsOf } from "../../dist/analysis/full-wave/scene.js";
import { antennaScene } from "../../dist/analysis/full-wave/scenes.js";
import { box, property } from "../../dist/analysis/openems/csx.js";
import { jobOf } from "../../dist/analysis/openems/job.js";
import { hertz, modelXml } from "../../dist/analysis/openems/model.js";
import { boundsOf, corners, grown, mm, nm } from "../../dist/base/geometry/point.js";
import { subtract } from "../../dist/base/geometry/region.js";
import { tag } from "../../dist/base/markup.js";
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

/** The walls and the lid of a box that stands on the ground plane, with their outward normals. */
function facesOf(scene, mesh) {
  const [port] = scene.ports;
  const inside = ABSORBER_CELLS + 2;
  const low = [mesh.x[inside], mm(port.at.y - leadAt(scene, port, LEAD.farFieldBox)), 0];
  const high = [mesh.x.at(-1 - inside), mesh.y.at(-1 - inside), mesh.z.at(-4)];
  return [0, 1, 2].flatMap((axis) =>
    (axis === 2 ? [1] : [-1, 1]).map((side) => {
      const at = (side < 0 ? low : high)[axis];
      return {
        name: `${"xyz"[axis]}${side < 0 ? "n" : "p"}`,
        axis,
        side,
        from: low.with(axis, at),
        to: high.with(axis, at),
      };
    }),
  );
}

export function infiniteJob(layout, quality) {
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
  const plan = planPort(scene, mesh, port, 1);
  const faces = facesOf(scene, mesh);
  const job = jobOf(finite, quality);
  const dumps = faces.flatMap((face) =>
    ["E", "H"].map((field) =>
      property(
        "DumpBox",
        { Name: `${field}_${face.name}`, DumpType: field === "E" ? 10 : 11, DumpMode: 2, FileType: 1 },
        [box(face)],
        tag("FD_Samples", {}, hertz(scene.frequency)),
      ),
    ),
  );
  const xml = modelXml(scene, mesh, [plan], 0, 4 * job.steps).replace(
    "</Properties>",
    `${dumps.join("")}</Properties>`,
  );
  return { ...job, scene, mesh, faces, xml, cells: cellCount(mesh), ports: [{ probes: plan.probes }], farField: [] };
}
