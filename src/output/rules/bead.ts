// Whether a bead's pin and its return current reach the board.

import { tongueScrewsFit } from "../../antenna/fixture/hardware.ts";
import { boresFor } from "../../antenna/fixture/model.ts";
import { beadLanding } from "../../antenna/launches/landing.ts";
import { thicknessKey } from "../../antenna/network/line.ts";
import { throughLength } from "../../antenna/parts/part.ts";
import { mm } from "../../base/geometry/point.ts";
import { item, sum } from "../../base/lists.ts";
import { beadReflection } from "../../base/rf/bead-circuit.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { PIN_CLEARANCE } from "../../resolve/synthesis/bore.ts";
import { bandEdges } from "../../schema/derived.ts";
import { keysOf } from "../../schema/fields.ts";
import { increase, reduce, setAll, setTo } from "../../schema/remedy.ts";
import { launchSection } from "./connector.ts";
import { atLeast, atMost, type Check, when } from "./finding.ts";

const board = "fixture";

export const checkBead: Check = ({ layout, boxed }) => {
  if (!boxed?.bead) return [];
  const { antenna, launches } = layout;
  const launch = item(launches, 0);
  const { parts } = item(layout.feeds, 0);
  const { bead: launcher, pin } = boxed;
  const { pin_diameter, air_gap_radius, compensation_gap } = launcher;
  const narrowest = launcher.step_length > 0 ? "step_radius" : "air_gap_radius";
  const { ground } = antenna;
  const { width } = launchSection(layout, launch);
  const place = { board, at: launch.port.at } as const;
  const overlap = antenna.launcher.coax?.pinReach ?? 0;
  const turn = parts.findIndex(({ kind }) => kind !== "line" && kind !== "taper");
  const straight = turn < 0 ? parts : parts.slice(0, turn);
  const hasTipGap = Boolean(launch.tip?.gap);
  const tipGap = launch.tip?.gap || ground.gap;
  // The ledge is at z = 0, and the bore's rim is the outer conductor.
  const rimAboveLedge = -pin[2] - air_gap_radius;
  return [
    ...atLeast(overlap, pin_diameter, {
      ...place,
      rule: "pin-contact",
      subject: "The length of pin that lies on the line",
      limitIs: "a sound joint needs at least the pin's diameter,",
      remedy: [
        increase("launcher.pin_length"),
        reduce("launcher.air_gap_length", compensation_gap > 0 && "launcher.compensation_gap"),
      ],
    }),
    ...atMost(overlap, mm(sum(straight.map(throughLength))), {
      ...place,
      rule: "pin-contact",
      subject: "The length of pin over the board",
      limitIs: "the line runs straight for only",
      remedy: [increase("fixture.ledge_length"), reduce("launcher.pin_length")],
    }),
    ...atMost(pin_diameter, width, {
      ...place,
      rule: "pin-contact",
      severity: "warning",
      subject: "The pin's diameter",
      limitIs: "the width of the line that it lies on is only",
      remedy: [
        increase(launch.tip ? "launcher.tip_width" : "network.line_width"),
        "Or choose a thinner pin, or a thicker laminate.",
      ],
    }),
    ...atLeast(launcher[narrowest] - pin_diameter / 2, PIN_CLEARANCE, {
      ...place,
      rule: "pin-clearance",
      subject: "The air between the pin and its bore",
      remedy: [increase(`launcher.${narrowest}`)],
    }),
    ...(ground.coplanar || ground.at_ports
      ? atLeast((width - pin_diameter) / 2 + tipGap, PIN_CLEARANCE, {
          ...place,
          rule: "pin-clearance",
          subject: "The air between the pin and the pour",
          remedy: [increase(hasTipGap ? "launcher.tip_gap" : "ground.gap")],
        })
      : []),
    ...atMost(2 * air_gap_radius, launcher.seat_diameter - 2 * PIN_CLEARANCE, {
      ...place,
      rule: "ground-contact",
      subject: "The diameter of the bore behind the bead",
      limitIs: "the widest that leaves the bead a shoulder to sit on is",
      remedy: [reduce("launcher.air_gap_radius")],
    }),
    ...atMost(Math.abs(rimAboveLedge) + compensation_gap, wavelength(antenna.frequency) / 8, {
      ...place,
      rule: "ground-contact",
      subject: "The return current's path from the bore to the ground copper on the ledge",
      limitIs: "it must not pass an eighth of a wavelength,",
      remedy: [reduce("launcher.compensation_gap", thicknessKey(antenna.line))],
    }),
  ];
};

/** In dB. */
const WORST_MATCH = -20;

/** The circuit knows neither notches nor a close ground, and needs a pin that reaches the line. */
export const checkBeadMatch: Check = ({ layout: { antenna, launches } }) => {
  const { wall, coax, standOff } = antenna.launcher;
  const { port, tip, notchedLength } = item(launches, 0);
  if (!wall || tip?.gap || notchedLength || coax.pinReach <= 0 || coax.sections.some(({ pin, bore }) => bore <= pin))
    return [];
  const reflection = Math.max(
    ...bandEdges(antenna).map((edge) =>
      beadReflection(coax, standOff, beadLanding(antenna.lead.width, antenna.lead.medium, tip), edge),
    ),
  );
  return atMost(20 * Math.log10(reflection), WORST_MATCH, {
    rule: "launch-match",
    severity: "warning",
    at: port.at,
    unit: "dB",
    subject: "The bead's reflection, by a circuit model,",
    remedy: [
      setTo(
        "auto",
        ...keysOf("launcher", "step_length step_radius air_gap_length air_gap_radius compensation_gap tip_width"),
      ),
      "If they are, choose a thinner laminate. patchfab simulate --part launcher solves the launch.",
    ],
  });
};

export const checkTongue: Check = ({ layout: { antenna, launches }, boxed }) =>
  when(boxed?.bead !== undefined && (!antenna.fixture.cover || boresFor(boxed.cover, "tongue screw").length === 0), {
    rule: "ground-contact",
    severity: "warning",
    board,
    at: item(launches, 0).port.at,
    subject: "Adhesive alone holds the tongue on the ledge, which carries the return current",
    remedy: tongueScrewsFit(antenna.fixture)
      ? [setTo(true, antenna.fixture.cover ? "fixture.tongue_screws" : "fixture.cover")]
      : [
          "The tongue is too narrow for the cover's screws.",
          ...[1.5, 2.5].map((factor) =>
            setAll({
              "fixture.ledge_width": Math.ceil(factor * antenna.fixture.ledge_width),
              "fixture.tongue_screws": true,
            }),
          ),
          "Or clamp it yourself.",
        ],
  });
