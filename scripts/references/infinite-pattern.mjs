// The far field over infinite laminates, by reciprocity: the solved fields on a box react with a plane wave and its reflections.
// A surface wave that crosses the box adds nothing to that, whereas openEMS's near-to-far-field transform would let it radiate.
import { join } from "node:path";
import hdf5 from "h5wasm/node";
import { slabsOf } from "../../dist/analysis/full-wave/scene.js";
import { mm } from "../../dist/base/geometry/point.js";
import { add, divide, magnitude, minus, polar, scaled, times } from "../../dist/base/rf/complex.js";
import { FREE_SPACE_IMPEDANCE as ETA, wavelength } from "../../dist/base/rf/constants.js";

/** In mm, the cells' centres along each axis, and a field's three parts at a cell. */
async function readDump(path) {
  await hdf5.ready;
  const file = new hdf5.File(path, "r");
  const centres = ["x", "y", "z"].map((axis) => [...file.get(`Mesh/${axis}`).value].map((at) => 1000 * at));
  const [real, imaginary] = ["real", "imag"].map((part) => file.get(`FieldData/FD/f0_${part}`).value);
  file.close();
  const [columns, rows, layers] = centres.map(({ length }) => length);
  const at = (part, [x, y, z]) => ((part * layers + z) * rows + y) * columns + x;
  return { centres, fieldAt: (cell) => [0, 1, 2].map((part) => [real[at(part, cell)], imaginary[at(part, cell)]]) };
}

/** How much of each centre's cell lies between `low` and `high`. */
function widthsOf(centres, lines, [low, high]) {
  return centres.map((centre) => {
    const above = lines.findIndex((line) => line > centre);
    return Math.max(0, Math.min(high, lines[above]) - Math.max(low, lines[above - 1]));
  });
}

/** Along each axis, from wall to wall. openEMS moves each face to the cells' centres. */
async function boxOf(folder) {
  const at = async (name, axis) => (await readDump(join(folder, `E_${name}.h5`))).centres[axis][0];
  return [
    [await at("xn", 0), await at("xp", 0)],
    [await at("yn", 1), await at("yp", 1)],
    [0, await at("zp", 2)],
  ];
}

/** A plane wave of 1 V/m from the angle `tilt`, as E and H at a height, along its way, across it and upward. */
function planeWave(scene, tilt, isTm) {
  const k = (2 * Math.PI) / wavelength(scene.frequency);
  const slabs = slabsOf(scene).filter(({ base }) => base >= 0);
  const permittivityAt = (z) =>
    slabs.find(({ base, thickness }) => z > base && z < base + thickness)?.permittivity ?? 1;
  const faces = [...new Set(slabs.flatMap(({ base, thickness }) => [base, base + thickness]))].sort((a, b) => a - b);
  const lineIn = (permittivity) => {
    const axial = Math.sqrt(permittivity - Math.sin(tilt) ** 2);
    return { axial, impedance: isTm ? (ETA * axial) / permittivity : ETA / axial };
  };
  // From a short at the ground plane up: the voltage is j·v, and the downward current is i.
  const standing = (height) => {
    let v = 0;
    let i = 1;
    let from = 0;
    for (const to of [...faces.filter((face) => face > 0 && face < height), height]) {
      const { axial, impedance } = lineIn(permittivityAt((from + to) / 2));
      const cos = Math.cos(k * axial * (to - from));
      const sin = Math.sin(k * axial * (to - from));
      [v, i, from] = [v * cos + impedance * i * sin, i * cos - (v / impedance) * sin, to];
    }
    return { v, i };
  };
  const top = standing(faces.at(-1));
  const scale = divide([2 * (isTm ? Math.cos(tilt) : 1), 0], [top.i * lineIn(1).impedance, top.v]);
  return (z) => {
    const { v, i } = standing(z);
    const voltage = times(scale, [0, v]);
    const current = scaled(scale, i);
    const none = [0, 0];
    return isTm
      ? {
          e: [voltage, none, scaled(current, (-ETA * Math.sin(tilt)) / permittivityAt(z))],
          h: [none, scaled(current, -1), none],
        }
      : { e: [none, voltage, none], h: [current, none, scaled(voltage, -Math.sin(tilt) / ETA)] };
  };
}

/** The box's equivalent currents, summed across the plane of a cut: by height, and then by place along it. */
async function currentsOf({ faces, mesh }, folder, box, along) {
  const byHeight = new Map();
  for (const { name, axis, side } of faces) {
    const e = await readDump(join(folder, `E_${name}.h5`));
    const h = await readDump(join(folder, `H_${name}.h5`));
    const widths = e.centres.map((centres, direction) =>
      direction === axis ? [1] : widthsOf(centres, mesh["xyz"[direction]], box[direction]),
    );
    const next = (axis + 1) % 3;
    const last = (axis + 2) % 3;
    for (const [z, height] of e.centres[2].entries()) {
      if (height < 0) continue;
      if (!byHeight.has(height)) byHeight.set(height, new Map());
      for (const y of e.centres[1].keys()) {
        for (const x of e.centres[0].keys()) {
          const cell = [x, y, z];
          const area = side * widths[0][x] * widths[1][y] * widths[2][z];
          const place = e.centres[along][cell[along]];
          const electric = e.fieldAt(cell);
          const magnetic = h.fieldAt(cell);
          const sums = byHeight.get(height).get(place) ?? Array(6).fill([0, 0]);
          // n × H, and n × E.
          for (const [offset, field] of [magnetic, electric].entries()) {
            sums[3 * offset + next] = add(sums[3 * offset + next], scaled(field[last], -area));
            sums[3 * offset + last] = add(sums[3 * offset + last], scaled(field[next], area));
          }
          byHeight.get(height).set(place, sums);
        }
      }
    }
  }
  return byHeight;
}

/** The co-polar gain in dBi at the `angles` of the cut along x (0) or y (1). `lead` has the input's current waves at the board's edge. */
export async function infiniteCut(job, folder, along, angles, lead, accepted) {
  const { scene } = job;
  const k = (2 * Math.PI) / wavelength(scene.frequency);
  const [port] = scene.ports;
  const box = await boxOf(folder);
  const currents = await currentsOf(job, folder, box, along);
  const [start] = box[1];
  const onBoard = ([way, across, up]) => (along === 0 ? [way, across, up] : [scaled(across, -1), way, up]);
  return angles.map((angle) => {
    const tilt = (Math.PI * angle) / 180;
    const wave = planeWave(scene, tilt, "xy"[along] === scene.polarization);
    const slope = k * Math.sin(tilt);
    let reaction = [0, 0];
    for (const [height, places] of currents) {
      const fields = [...onBoard(wave(height).e), ...onBoard(wave(height).h)];
      for (const [place, sums] of places)
        for (const [part, field] of fields.entries())
          reaction = add(reaction, times(times(sums[part], field), polar(1e-6, slope * place)));
    }
    // The input's line goes on beyond the box.
    for (const [direction, current] of port.z > 0 ? [lead.incident, lead.reflected].entries() : []) {
      const rate = (2 * direction - 1) * lead.phaseConstant;
      const slopeAlongLine = along === 1 ? slope : 0;
      const phase = rate * (start - mm(port.at.y)) + (along === 1 ? slope * start : slope * mm(port.at.x));
      reaction = minus(
        reaction,
        times(times(current, onBoard(wave(port.z).e)[1]), divide(polar(1e-3, phase), [0, -rate - slopeAlongLine])),
      );
    }
    const intensity = (1000 * k * magnitude(reaction)) ** 2 * (ETA / (32 * Math.PI ** 2));
    return Number((10 * Math.log10((4 * Math.PI * intensity) / accepted + 1e-10)).toFixed(2));
  });
}
