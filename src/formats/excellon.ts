// The XNC subset of Excellon: metric, with a decimal point in every number so that no reader guesses the scale.
import { mmText } from "../geometry/point.ts";
import type { Hole } from "../layout/model.ts";
import { groupBy, item } from "../lists.ts";
import { type Stamp, stampLines } from "./stamp.ts";

export const PLATED_FUNCTION = "Plated,1,2,PTH";
export const UNPLATED_FUNCTION = "NonPlated,1,2,NPTH";

const FUNCTIONS: Record<Hole["use"], string> = {
  via: "ViaDrill",
  dowel: "MechanicalDrill,Tooling",
  screw: "MechanicalDrill",
  tie: "MechanicalDrill",
  connector: "MechanicalDrill",
};

function number(nanometres: number): string {
  const [whole, fraction = ""] = mmText(nanometres).split(".");
  return `${whole}.${fraction.padEnd(3, "0")}`;
}

/** Holes of one use and size share a tool; the smallest come first. */
export function toolsOf(holes: readonly Hole[]): Hole[][] {
  return [...groupBy(holes, ({ use, diameter }) => `${use} ${diameter}`).values()].sort(
    (a, b) => item(a, 0).diameter - item(b, 0).diameter,
  );
}

export function excellon(holes: readonly Hole[], fileFunction: string, stamp: Stamp): string {
  const tools = toolsOf(holes).map((group, index) => ({
    name: `T${String(index + 1).padStart(2, "0")}`,
    group,
    ...item(group, 0),
  }));
  return [
    "M48",
    ...stampLines(stamp).map((line) => `; ${line}`),
    `; #@! TF.FileFunction,${fileFunction}`,
    "; #@! TF.FilePolarity,Positive",
    "METRIC",
    ...tools.flatMap(({ name, use, diameter }) => [
      `; #@! TA.AperFunction,${FUNCTIONS[use]}`,
      `${name}C${number(diameter)}`,
    ]),
    "%",
    "G05",
    ...tools.flatMap(({ name, group }) => [
      name,
      ...group.map(({ centre }) => `X${number(centre.x)}Y${number(centre.y)}`),
    ]),
    "M30\n",
  ].join("\n");
}
