// The connector's unconfirmed figures, with a sketch by which to find each on the vendor's drawing.

import type { Antenna } from "../../antenna/layout/antenna.ts";
import { escaped, tag } from "../../base/markup.ts";
import { decimal } from "../../base/numbers.ts";
import { FIELDS } from "../../resolve/load/keys.ts";
import type { Sketch, Spot, Stuff } from "../../schema/sketch.ts";
import { captioned, textTable } from "./page.ts";

const FILLS: Record<Stuff, string> = {
  metal: "#e9d38a",
  insulator: "#cfe6dc",
  board: "#dfe3e8",
  copper: "#d98a3d",
  hole: "#fff",
};
const INK = "#1d232a";
const MARK = "#c1121f";

function shape([stuff, form, [left, top], [right, bottom]]: Sketch["shapes"][number]): string {
  const paint = { fill: FILLS[stuff], stroke: INK, "stroke-width": 0.3 };
  const width = right - left;
  const height = bottom - top;
  return form === "box"
    ? tag("rect", { x: left, y: top, width, height, ...paint })
    : tag("circle", { cx: left + width / 2, cy: top + height / 2, r: width / 2, ...paint });
}

function dimension([, from, to, level]: Sketch["dimensions"][number], letter: string): string {
  const isVertical = Math.abs(to[1] - from[1]) > Math.abs(to[0] - from[0]);
  const [along, across] = isVertical ? ([1, 0] as const) : ([0, 1] as const);
  const spot = (position: number, offset: number): Spot =>
    isVertical ? [level + offset, position] : [position, level + offset];
  const outward = Math.sign(level - from[across]);
  const ends = [from, to].map(
    (end) => `M${end}L${spot(end[along], outward)}M${spot(end[along] - 0.9, 0.9)}L${spot(end[along] + 0.9, -0.9)}`,
  );
  const [x, y] = spot((from[along] + to[along]) / 2, 3 * outward);
  return [
    tag("path", {
      d: `${ends.join("")}M${spot(from[along], 0)}L${spot(to[along], 0)}`,
      fill: "none",
      stroke: MARK,
      "stroke-width": 0.3,
    }),
    tag("text", { x, y: y + 1.4, fill: MARK, "font-size": 4, "font-weight": 700, "text-anchor": "middle" }, letter),
  ].join("");
}

export function connectorSection(antenna: Antenna): string {
  const launcher = antenna.launcher.sizes;
  const { sketch } = antenna.launcher.kind;
  const open = sketch.dimensions.filter(([key]) => launcher.unconfirmed.includes(key));
  if (open.length === 0) return "";
  const letterOf = (index: number): string => String.fromCharCode(65 + index);
  const picture = tag("svg", { viewBox: "0 0 202 80", role: "img", "aria-label": "The connector's dimensions" }, [
    ...sketch.shapes.map(shape),
    ...open.map((one, index) => dimension(one, letterOf(index))),
    ...sketch.captions.map(([text, [x, y]]) =>
      tag("text", { x, y, fill: INK, "font-size": 3, "text-anchor": "middle" }, escaped(text)),
    ),
  ]);
  const rows = open.map(([name], index) => {
    const key = `launcher.${name}`;
    const evidence = launcher.evidence.find(({ keys }) => keys.includes(name));
    const value = Reflect.get(launcher, name) as unknown;
    const meaning = FIELDS.get(key)?.about.replace(/ \([^(]*\)\.$/, ".") ?? "";
    return [
      letterOf(index),
      key,
      typeof value === "number" ? `${decimal(value)}\u00a0mm` : String(value),
      meaning,
      evidence ? `${evidence.trust}: ${evidence.source}` : "not known",
    ];
  });
  return [
    "<h2>Confirm the connector</h2>",
    captioned(
      picture,
      `${launcher.description}, not to scale. Read each lettered figure off the vendor's drawing, and set its key in your design.`,
    ),
    textTable(["", "Key", "Now", "What it is", "From"], rows),
  ].join("\n");
}
