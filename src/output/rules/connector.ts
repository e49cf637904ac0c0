// Whether the connector suits the band and the board, and the line reaches it unharmed.

import { figuresToCheck, placeholdersOf } from "../../antenna/fixture/unconfirmed.ts";
import { boardsFor } from "../../antenna/launches/kind.ts";
import { openingWidth } from "../../antenna/launches/launcher.ts";
import { connectorLegs, reachesEdge } from "../../antenna/layout/launch.ts";
import { type Layout, lineLayerOf } from "../../antenna/layout/model.ts";
import type { Launch } from "../../antenna/layout/plan.ts";
import { thicknessKey } from "../../antenna/network/line.ts";
import { fromPort } from "../../antenna/parts/part.ts";
import { grippedThickness } from "../../antenna/stack/stack.ts";
import { boundsOf, type Mm, mm, nm } from "../../base/geometry/point.ts";
import { item } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { bandEdges, isInBox } from "../../schema/derived.ts";
import { keysOf } from "../../schema/fields.ts";
import { increase, type Remedy, reduce, setTo } from "../../schema/remedy.ts";
import { edgeIndexOf } from "./copper.ts";
import { atLeast, atMost, type Check, type Violation } from "./finding.ts";

export const checkConnector: Check = ({ layout }) => {
  const { antenna, stack, launches } = layout;
  const { launcher, fixture } = antenna;
  const { wall, grip } = antenna.launcher;
  const { laminate } = antenna.line;
  const laminateKey = thicknessKey(antenna.line);
  const place = { at: item(launches, 0).port.at } as const;
  const warn = (holds: boolean, rule: string, subject: string, remedy: Remedy): Violation[] =>
    holds ? [{ ...place, rule, severity: "warning", subject, remedy }] : [];
  const placeholders = placeholdersOf(layout).join(", ");
  const toCheck = figuresToCheck(layout).join(", ");
  const jaws = (thickness: Mm): Violation[] => {
    const claim = {
      ...place,
      rule: "connector-fit",
      severity: "warning",
      subject: "The board's thickness",
      limitIs: `the connector is made for ${decimal(thickness)} mm, and the nearest that fits it is`,
    } as const;
    return [
      ...atLeast(laminate.thickness, boardsFor(thickness)[0], {
        ...claim,
        remedy: [
          increase(laminateKey),
          "Or shim the board and give the pad the line's width; or choose an end launch.",
        ],
      }),
      ...atMost(grippedThickness(stack), boardsFor(thickness)[1], { ...claim, remedy: [reduce(laminateKey)] }),
    ];
  };
  return [
    ...atMost(bandEdges(antenna)[1], launcher.sizes.max_frequency, {
      ...place,
      rule: "connector-band",
      unit: "GHz",
      subject: "The top of the band",
      limitIs: `${launcher.sizes.connector} is rated to`,
      remedy: ["The connector must be rated for the whole band.", setTo("auto", "launcher.connector")],
    }),
    ...warn(placeholders !== "", "unconfirmed", `Placeholders stand in for ${placeholders}`, [
      "They are guesses: take them from your connector's drawing and set them before anything is made.",
    ]),
    ...warn(toCheck !== "", "unconfirmed", `No vendor's drawing confirms ${toCheck}`, [
      "They are second-hand, or shape nothing that is made; check them against your connector's drawing.",
    ]).map((violation) => ({ ...violation, isOnlyToCheck: true })),
    ...warn(
      launches.some(({ fitted }) => !fitted),
      "connector-fit",
      "Some ports are too close together for connectors, and have no footprint",
      [setTo("auto", ...antenna.form.portSpacingKeys), "Or probe them."],
    ),
    ...warn(
      wall !== undefined && !fixture.enabled,
      "connector-fit",
      `${launcher.sizes.connector} needs a wall to sit in, and no box is made`,
      [setTo("end-launch", "launcher.connector"), "Or make your own housing."],
    ),
    ...(grip?.jaws ? jaws(grip.jaws) : []),
  ];
};

/** The painted line, and the gap to the nearest copper beside it, `ahead` of the board's edge. */
export function launchSection(layout: Layout, { port }: Launch, ahead: Mm = 0): { width: Mm; gap: Mm } {
  const at = fromPort(port, nm(ahead) + 1, 0);
  const [along, across] = port.heading.x === 0 ? (["y", "x"] as const) : (["x", "y"] as const);
  // Half a nanometre off the grid, the cut passes through no vertex.
  const cut = at[along] + 0.5;
  const crossings = edgeIndexOf(lineLayerOf(layout))
    .search(boundsOf([-1, 1].map((side) => ({ ...at, [across]: at[across] + side * nm(50), [along]: cut }))))
    .map(
      ({ from, to }) => from[across] + ((cut - from[along]) * (to[across] - from[across])) / (to[along] - from[along]),
    );
  const [[left = 0, toLeft = Infinity] = [], [right = 0, toRight = Infinity] = []] = [-1, 1].map((side) =>
    crossings
      .map((crossing) => side * (crossing - at[across]))
      .filter((way) => way > 0)
      .sort((a, b) => a - b),
  );
  return { width: mm(left + right), gap: mm(Math.min(toLeft - left, toRight - right)) };
}

export const checkLaunchShort: Check = ({ layout }) => {
  const { antenna } = layout;
  const { opening, standOff, tip, grip } = antenna.launcher;
  const clearWidth = openingWidth(antenna.launcher);
  const tipMove = tip.isPad ? reduce("launcher.pad_width") : setTo("auto", "launcher.tip_width", "launcher.tip_gap");
  // Where the metal stands back from the board, a wide line is a matter of the match alone.
  if (standOff > 0) return [];
  const touches = grip !== undefined || isInBox(antenna.fixture);
  return layout.launches
    .filter((launch) => launch.fitted && reachesEdge(launch))
    .flatMap((launch) => {
      const { width } = launchSection(layout, launch);
      const place = { rule: "launch-short", at: launch.port.at };
      if (clearWidth > 0)
        return atMost(width, clearWidth, {
          ...place,
          severity: touches ? "error" : "warning",
          subject: "The line's width at the edge",
          limitIs: `the ${opening.name} of ${antenna.launcher.sizes.connector} clears at most`,
          remedy: [
            "The connector's metal shorts the line.",
            launch.notchedLength ? reduce("network.line_width") : tipMove,
          ],
        });
      return atMost(width, opening.guess ?? Infinity, {
        ...place,
        severity: "warning",
        subject: "The line's width at the edge",
        limitIs: "the PTFE round a pin of this size would clear about",
        remedy: [
          "The connector's metal may short the line: give launcher.insulator_diameter from the vendor's drawing.",
        ],
      });
    });
};

/** A connector that grips the board must find ground under its legs on the lines' side too. */
export const checkLaunchGround: Check = ({ layout }) => {
  const { antenna, launches } = layout;
  const copper = edgeIndexOf(lineLayerOf(layout));
  const sizes = [...keysOf("launcher", "tip_width tip_gap"), ...keysOf("ground", "gap via_diameter via_pad")];
  return launches
    .flatMap((launch) => connectorLegs(antenna.launcher, launch))
    .filter((at) => !copper.contains(at))
    .map((at) => ({
      rule: "ground-contact",
      severity: "warning",
      at,
      subject: "A leg of the connector finds no ground beside the line",
      remedy: [setTo("auto", ...sizes, "fixture.ledge_width")],
    }));
};
