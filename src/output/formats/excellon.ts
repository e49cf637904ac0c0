// The XNC subset of Excellon: metric, with a decimal point in every number so that no reader guesses the scale.
// For a fab that asks for inches, every number has all of its six digits, for the same reason.

import type { Hole } from "../../antenna/layout/model.ts";
import { purposeOf } from "../../antenna/layout/model.ts";
import { mmText, type Nm } from "../../base/geometry/point.ts";
import { groupBy, item } from "../../base/lists.ts";
import type { FabRules } from "../../schema/schema.ts";
import { type Stamp, stampLines } from "./stamp.ts";

const FUNCTIONS: Record<Hole["use"], string> = {
  via: "ViaDrill",
  dowel: "MechanicalDrill,Tooling",
  screw: "MechanicalDrill",
  tie: "MechanicalDrill",
  connector: "MechanicalDrill",
  mounting: "MechanicalDrill",
};

function number(nanometres: Nm): string {
  const [whole, fraction = ""] = mmText(nanometres).split(".");
  return `${whole}.${fraction.padEnd(3, "0")}`;
}

const NM_PER_INCH = 25.4e6;

/** Two digits of inches and four decimals, without the point. */
function inchDigits(nanometres: Nm): string {
  const steps = Math.round((1e4 * Math.abs(nanometres)) / NM_PER_INCH);
  return `${nanometres < 0 && steps > 0 ? "-" : ""}${String(steps).padStart(6, "0")}`;
}

const FORMATS = {
  metric: { header: ["METRIC"], coordinate: number, size: number },
  inch: {
    header: [";FILE_FORMAT=2:4", "INCH,LZ"],
    coordinate: inchDigits,
    size: (nanometres: Nm): string => (nanometres / NM_PER_INCH).toFixed(5),
  },
};

/** Holes of one use and size share a tool; the smallest come first. */
export function toolsOf(holes: readonly Hole[]): Hole[][] {
  return [...groupBy(holes, (hole) => `${purposeOf(hole)} ${hole.diameter}`).values()].sort(
    (a, b) => item(a, 0).diameter - item(b, 0).diameter,
  );
}

export function excellon(
  holes: readonly Hole[],
  fileFunction: string,
  stamp: Stamp,
  format: FabRules["drill_format"],
): string {
  const { header, coordinate, size } = FORMATS[format];
  const tools = toolsOf(holes).map((group, index) => ({
    name: `T${String(index + 1).padStart(2, "0")}`,
    group,
    use: purposeOf(item(group, 0)),
    diameter: item(group, 0).diameter,
  }));
  return [
    "M48",
    ...stampLines(stamp).map((line) => `; ${line}`),
    `; #@! TF.FileFunction,${fileFunction}`,
    "; #@! TF.FilePolarity,Positive",
    ...header,
    ...tools.flatMap(({ name, use, diameter }) => [
      `; #@! TA.AperFunction,${FUNCTIONS[use]}`,
      `${name}C${size(diameter)}`,
    ]),
    "%",
    "G05",
    ...tools.flatMap(({ name, group }) => [
      name,
      ...group.map(({ centre }) => `X${coordinate(centre.x)}Y${coordinate(centre.y)}`),
    ]),
    "M30\n",
  ].join("\n");
}
