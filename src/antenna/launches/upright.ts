// What the ports behind the board share: the keys of the transition to the line, and of the ground round its pad.

import { InputError } from "../../base/errors.ts";
import type { Mm } from "../../base/lengths.ts";
import { decimal } from "../../base/numbers.ts";
import type { KeyValues } from "../../schema/fields.ts";
import { SOLVED, size, space } from "../../schema/fields.ts";
import type { Knob } from "../../schema/knob.ts";
import { knobRound } from "../../schema/knob.ts";
import { FROM_CONNECTOR } from "../../schema/schema-hardware.ts";
import type { Sketch } from "../../schema/sketch.ts";
import type { Connector, UprightMount } from "./kind.ts";
import { BODY_WIDTH, NO_PIN, PAD_KEYS, ptfeLine } from "./kind.ts";

const FOR_LINE = { sizedFor: ["line", "lineWidth"] } as const;

const MATCH_KEYS = {
  via_stub: space("Length of the open stub beyond the centre of the port's via (behind the board).", {
    otherwise: `${SOLVED}; 0 without a via`,
    ...FOR_LINE,
  }),
  match_width: size("Width of the line's first stretch, which matches the transition (behind the board).", {
    otherwise: SOLVED,
    ...FOR_LINE,
  }),
  match_length: space(
    "Length of the line's first stretch, from the via's centre, or on the last layer from the edge of the land; 0 for none (behind the board).",
    { otherwise: `${SOLVED}; 0 where the element's own sizes match the via beside it`, ...FOR_LINE },
    500,
  ),
};

export const TRANSITION_KEYS = {
  via_antipad: size(
    "Diameter of the antipad round the port's via in each buried plane (behind the board).",
    "what gives 50 Ω, within the opening on the last layer and the fab's limits",
    20,
  ),
  ...MATCH_KEYS,
};

/** For a port whose signal passes the board by a via, and not on the connector's pin. */
export const PAD_PORT_KEYS = {
  ...NO_PIN,
  pad_width: PAD_KEYS.pad_width,
  opening_diameter: size(
    "Diameter of the opening in the ground round the signal pad (compression, vertical-smt, pad).",
    `${FROM_CONNECTOR}; for a bare pad, that of a 50 Ω air line, but with a gap of at most two laminate thicknesses`,
    20,
  ),
  via_diameter: size(
    "Finished diameter of the via from the pad to a line or a patch in front of the ground plane (compression, vertical-smt, pad).",
    "the largest that the pad holds, up to 0.6 and within the fab's limits",
    10,
  ),
  neck_width: size(
    "Width of a line on the last layer, from the signal pad to the edge of the ground round it (vertical-smt, pad).",
    { otherwise: "that of a 50 Ω coplanar line in the gap that the ground leaves", ...FOR_LINE },
  ),
  ...TRANSITION_KEYS,
};

/** The body shapes no copper: the land is what keeps connectors apart. */
export const LAND_KEYS = {
  land_width: size(
    "Width of the bare ground under the connector, across the line (compression, vertical-smt).",
    FROM_CONNECTOR,
  ),
  land_length: size(
    "Length of the bare ground under the connector, along the line (compression, vertical-smt).",
    FROM_CONNECTOR,
  ),
  body_width: size(BODY_WIDTH, { otherwise: FROM_CONNECTOR, isCheckedOnly: true }),
  body_length: size("Length of the connector's body, along the line (compression, vertical-smt).", {
    otherwise: FROM_CONNECTOR,
    isCheckedOnly: true,
  }),
};

type MatchSizes = KeyValues<typeof MATCH_KEYS>;
export type TransitionSizes = KeyValues<typeof TRANSITION_KEYS>;
export type PadPortSizes = KeyValues<typeof PAD_PORT_KEYS>;

/** Throws `InputError` unless the size of `key` is over `least`, which is that of `inner`. */
export function refuseNarrower(key: string, value: Mm, inner: string, least: Mm): void {
  if (value <= least)
    throw new InputError({
      key: `launcher.${key}`,
      message: `must be wider than ${inner}, ${decimal(least)} mm; take it from the connector's drawing`,
    });
}

export function transitionOf(sizes: TransitionSizes): Pick<UprightMount, "antipad" | "stub" | "section"> {
  const { via_antipad, via_stub, match_width, match_length } = sizes;
  return { antipad: via_antipad, stub: via_stub, section: { width: match_width, length: match_length } };
}

export function landOfKeys(sizes: KeyValues<typeof LAND_KEYS> & PadPortSizes): Pick<UprightMount, "land" | "body"> {
  refuseNarrower("land_width", sizes.land_width, "the opening", sizes.opening_diameter);
  refuseNarrower("land_length", sizes.land_length, "the opening", sizes.opening_diameter);
  return {
    land: { length: sizes.land_length, width: sizes.land_width },
    body: { length: sizes.body_length, width: sizes.body_width },
  };
}

type OwnMount = Pick<UprightMount, "land" | "body" | "exit" | "tab" | "screws" | "isReflowed">;

/** What lies behind the opening is not known, and is taken for a 50 Ω line as wide. */
export function padPort(sizes: PadPortSizes, mount: OwnMount, fitting: Connector["fitting"]): Connector {
  const { pad_width: pad, opening_diameter: opening, via_diameter: hole } = sizes;
  refuseNarrower("opening_diameter", opening, "the signal pad", pad);
  return {
    upright: { hole, hasPin: false, pad, opening, neck: sizes.neck_width, ...transitionOf(sizes), ...mount },
    coax: { sections: [ptfeLine(pad, opening)], pinReach: 0 },
    bodyWidth: mount.land.width,
    opening: { name: "opening", diameter: opening },
    standOff: 0,
    tip: { isPad: false, width: 0, length: 0 },
    fitting,
    idleKeys: () => [[["launcher.pin_diameter"], true, "no pin enters the board"]],
  };
}

/** A stub is capacitive, and a narrow stretch inductive. Two or three of these null S11. */
function matchKnobs(sizes: MatchSizes & Partial<PadPortSizes & { tab_offset: Mm }>, lineWidth: Mm): Knob[] {
  const { via_stub, match_width, match_length, neck_width, tab_offset } = sizes;
  if (match_length === 0) return [];
  const stub = { key: "via_stub", start: via_stub, step: match_length / 12, min: 0.005, max: via_stub + match_length };
  return [
    ...(via_stub > 0 ? [stub] : []),
    ...(via_stub === 0 && neck_width && !tab_offset
      ? [{ ...knobRound("neck_width", neck_width, 0.15, [0.2, 1.4]), step: -neck_width / 6 }]
      : []),
    { key: "match_width", start: match_width, step: lineWidth / 6, min: match_width / 8, max: 3 * lineWidth },
    knobRound("match_length", match_length, 0.12, [0.3, 2]),
  ];
}

export const TRANSITION_TUNING = { target: -20, keys: [...Object.keys(MATCH_KEYS), "neck_width"], knobs: matchKnobs };

/** The pad and its via from the side, on the right of a sketch. */
export const VIA_FROM_SIDE: Pick<Sketch, "shapes" | "dimensions" | "captions"> = {
  shapes: [
    ["board", "box", [118, 26], [196, 48]],
    ["copper", "box", [138, 24], [196, 26]],
    ["copper", "box", [118, 33], [140, 35]],
    ["copper", "box", [164, 33], [196, 35]],
    ["copper", "box", [118, 48], [134, 50]],
    ["copper", "box", [170, 48], [196, 50]],
    ["copper", "box", [145, 48], [159, 50]],
    ["hole", "box", [149, 24], [155, 50]],
  ],
  dimensions: [
    ["via_stub", [138, 24], [152, 24], 17],
    ["match_length", [152, 24], [186, 24], 9],
    ["via_antipad", [140, 35], [164, 35], 42],
    ["via_diameter", [149, 50], [155, 50], 57],
    ["opening_diameter", [134, 50], [170, 50], 67],
  ],
  captions: [["From the side, with the line on top", [157, 78]]],
};
