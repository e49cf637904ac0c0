import { paint } from "../../src/base/geometry/paint.ts";
import { distance, mm, moved, nm } from "../../src/base/geometry/point.ts";
import { EdgeIndex } from "../../src/base/geometry/spatial-index.ts";
import { add, divide, times } from "../../src/base/rf/complex.ts";
import { analyseLine } from "../../src/base/rf/microstrip.ts";
import { imageFiles } from "../../src/output/formats/board-files.ts";
import { stampOf } from "../../src/output/formats/stamp.ts";
import { readImage } from "../../src/output/rules/read-image.ts";

const STEP = nm(0.01);

export async function drawnAmplitudes({ antenna, feeds: [feed], boards: [feedBoard] }) {
  const { text } = imageFiles(antenna, feedBoard, stampOf(antenna, false)).find(({ role }) => role === "bottom_copper");
  const copper = new EdgeIndex(paint((await readImage(text, "gerber")).strokes));
  const widthAt = (at, heading) => {
    const across = copper.search({ left: at.x - nm(3), right: at.x + nm(3), bottom: at.y - nm(3), top: at.y + nm(3) });
    const [along, aside] = heading.x === 0 ? ["y", "x"] : ["x", "y"];
    const sides = across.filter(({ from, to }) => (from[along] - at[along]) * (to[along] - at[along]) < 0);
    return 2 * mm(Math.min(...sides.map(({ from }) => Math.abs(from[aside] - at[aside]))));
  };
  const lineOf = (width) => analyseLine(width, antenna.line.medium);
  const through = (load, width, length) => {
    const { impedance, guidedWavelength } = lineOf(width);
    const tangent = Math.tan((2 * Math.PI * length) / guidedWavelength);
    return times(
      [impedance, 0],
      divide(add(load, [0, impedance * tangent]), add([impedance, 0], times(load, [0, tangent]))),
    );
  };

  /** What the junction sees of one arm, which ends in a matched line. */
  const conductance = (divider, { port, runs }) => {
    let end = feed.parts.find((part) => part.parent === divider && distance(part.entry.at, port.at) < 2);
    while (end.kind === "line" || end.kind === "section") end = feed.parts.find((part) => part.parent === end);
    const plain = antenna.network.line_width;
    let load = [lineOf(plain).impedance, 0];
    for (let left = Math.min(distance(port.at, end.entry.at), nm(8)); left > STEP; left -= STEP)
      load = through(load, widthAt(moved(port.at, port.heading, left - STEP / 2 + 1), port.heading), mm(STEP));
    return divide([1, 0], through(load, plain, mm(runs.at(-1).length) + 0.38 * plain))[0];
  };

  const known = new Map();
  const powerAt = (part) => {
    const { parent } = part;
    if (!parent) return 1;
    if (parent.kind !== "divider") return powerAt(parent);
    if (!known.has(parent))
      known.set(
        parent,
        parent.exits.map((exit) => conductance(parent, exit)),
      );
    const arms = known.get(parent);
    const own = parent.exits.findIndex(({ port }) => distance(port.at, part.entry.at) < 2);
    return (powerAt(parent) * arms[own]) / (arms[0] + arms[1]);
  };
  const powers = feed.elements.map(({ part }) => powerAt(part));
  return feed.elements.map(({ centre }, index) => ({
    centre,
    amplitude: Math.sqrt(powers[index] / Math.max(...powers)),
  }));
}
