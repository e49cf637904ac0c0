// The far field over infinite laminates, by reciprocity: the solved fields on a box react with a plane wave and its reflections.
// A surface wave that crosses the box adds nothing to that, whereas the usual near-to-far-field transform would let it radiate.
import { slabsOf } from "../../dist/analysis/full-wave/scene.js";
import { mm } from "../../dist/base/geometry/point.js";
import { add, divide, magnitude, minus, polar, scaled, times } from "../../dist/base/rf/complex.js";
import { FREE_SPACE_IMPEDANCE as ETA, wavelength } from "../../dist/base/rf/constants.js";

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

/** n̂ × H in A·mm and n̂ × E in V·mm, summed across the plane of a cut: by height, and then by place along it. */
function currentsOf(sheets, phasors, along) {
  const byHeight = new Map();
  for (const { field, direction, bins, firstChannel } of sheets) {
    const [part, factor] = field === "H" ? [direction, 1 / ETA] : [3 + direction, -1];
    let at = 2 * firstChannel;
    for (const height of bins[2].centres) {
      const places = byHeight.get(height) ?? byHeight.set(height, new Map()).get(height);
      for (const y of bins[1].centres)
        for (const x of bins[0].centres) {
          const place = along === 0 ? x : y;
          const sums = places.get(place) ?? places.set(place, Array(6).fill([0, 0])).get(place);
          sums[part] = add(sums[part], scaled([phasors[at++], phasors[at++]], factor));
        }
    }
  }
  return byHeight;
}

/** The co-polar gain in dBi at the `angles` of the cut along x (0) or y (1). `lead` has the input's current waves at the board's edge. */
export function infiniteCut({ scene, sheets, phasors, lead, accepted }, along, angles) {
  const k = (2 * Math.PI) / wavelength(scene.frequency);
  const [port] = scene.ports;
  const currents = currentsOf(sheets, phasors, along);
  const [start] = sheets.find(({ normal, side }) => normal === 1 && side === 0).bins[1].centres;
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
          reaction = add(reaction, times(times(sums[part], field), polar(1e-3, slope * place)));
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
