// The sizes of a port behind the board that its connector leaves open. The sizing starts from those of the match.

import { hasPortBehindEach, standsOnConnector } from "../../antenna/compile/antenna.ts";
import { arrangementOf } from "../../antenna/compile/stack.ts";
import type { UprightMount } from "../../antenna/launches/kind.ts";
import type { PadPortSizes } from "../../antenna/launches/launcher.ts";
import { launcherOf } from "../../antenna/launches/launcher.ts";
import { passesBuriedPlane } from "../../antenna/layout/back-port.ts";
import type { PatchArray } from "../../antenna/network/array.ts";
import { hasCoveredLines, linesFaceBeam } from "../../antenna/stack/arrangements.ts";
import { finestVia } from "../../antenna/stack/stack.ts";
import { InputError } from "../../base/errors.ts";
import type { Mm } from "../../base/lengths.ts";
import { bisect, decimal, round, roundDownTo, roundUpTo } from "../../base/numbers.ts";
import { coaxOuterRadius } from "../../base/rf/coax.ts";
import { SYSTEM_IMPEDANCE } from "../../base/rf/constants.ts";
import { groundedCoplanar } from "../../base/rf/coplanar.ts";
import { finestGap } from "../../schema/derived.ts";
import type { Design } from "../../schema/schema.ts";

const WIDEST_VIA: Mm = 0.6;
/** A wider pad on the lines' layer would move its ground vias too far away. */
const WIDEST_BARE_PAD: Mm = 0.7;

/** These stand in until the stack is known. */
export const UNSIZED_TRANSITION = {
  via_diameter: 0.3,
  neck_width: 1,
  via_antipad: 1,
  via_stub: 0,
  match_width: 1,
  match_length: 0,
};
export const UNSIZED_PAD = { pad_width: 0.005, opening_diameter: 20 };

export interface TransitionBasis {
  /** The connector's values and the design's. */
  readonly given: Partial<PadPortSizes>;
  /** Whether the design itself gives the pad, which then may not grow to hold its via. */
  readonly isPadFixed: boolean;
  /** Whether the element's own sizes match the via, since no plain line lies between them. */
  readonly isAtElement: boolean;
}

function viaIn(pad: Mm, { stack, lead, rules }: PatchArray): Mm {
  const step = Math.max(0.05, rules.drill_step);
  const held = Math.min(pad - 2 * rules.min_annular_ring, WIDEST_VIA, rules.max_via || Infinity);
  return Math.max(roundDownTo(held, step), roundUpTo(finestVia(stack, lead.laminate, rules), step));
}

/** The neck that has 50 Ω between the sides of the exit. */
export function neckIn({ exit }: UprightMount, { lead, rules }: PatchArray): Mm {
  const widest = Math.max(rules.min_trace, Math.min(lead.width, exit - 2 * finestGap(rules)));
  if (exit <= widest) return lead.width;
  const mismatch = (width: Mm): number =>
    groundedCoplanar(width, (exit - width) / 2, lead.laminate).impedance - SYSTEM_IMPEDANCE;
  return roundDownTo(bisect(mismatch, rules.min_trace, widest) ?? widest, 0.001);
}

export function transitionSizes(array: PatchArray, mount: UprightMount, basis: TransitionBasis): Partial<PadPortSizes> {
  const { stack, lead, rules } = array;
  const { given, isPadFixed, isAtElement } = basis;
  const hasVia = linesFaceBeam(stack);
  const { via_diameter = mount.hasPin ? mount.hole : viaIn(mount.pad, array) } = given;
  const forVia = hasVia ? round(via_diameter + 2 * rules.min_annular_ring, 6) : Math.min(lead.width, WIDEST_BARE_PAD);
  const mayGrow = !isPadFixed && !mount.hasPin && (hasVia || given.pad_width === undefined);
  const pad_width = mayGrow ? Math.max(mount.pad, forVia) : mount.pad;
  // A line that crosses a wider gap has no ground under it for too long.
  const widest = Math.min(coaxOuterRadius(pad_width, SYSTEM_IMPEDANCE), pad_width + 4 * lead.laminate.thickness);
  const usualOpening = Math.max(
    widest,
    pad_width + 2 * finestGap(rules),
    hasVia ? 0 : 2 * rules.min_trace + 4 * finestGap(rules) - pad_width,
  );
  const { opening_diameter = mount.hasPin ? mount.opening : roundUpTo(usualOpening, 0.01) } = given;
  const matched = Math.min(
    coaxOuterRadius(via_diameter, SYSTEM_IMPEDANCE, lead.laminate.permittivity),
    opening_diameter,
  );
  const clear = Math.max(via_diameter + 2 * stack.vias.innerClearance, pad_width + 2 * finestGap(rules));
  const hasMatch = !(hasVia && isAtElement);
  const {
    via_antipad = roundUpTo(Math.max(matched, clear), 0.01),
    via_stub = hasVia && hasMatch ? round(pad_width / 2, 3) : 0,
    match_width = lead.width,
    match_length = hasMatch ? round((hasVia ? pad_width / 2 : 0) + lead.guidedWavelength / 6, 3) : 0,
  } = given;
  if (passesBuriedPlane(stack) && via_antipad <= via_diameter)
    throw new InputError({
      key: "launcher.via_antipad",
      message: `shorts a via of ${decimal(via_diameter)} mm to the ground plane; increase it, or set it to auto`,
    });
  const ofPad = mount.hasPin ? {} : { via_diameter, pad_width, opening_diameter };
  return { ...ofPad, via_antipad, via_stub, match_width, match_length };
}

/** Throws `InputError` for a connector whose contact cannot reach the lines on this stack. */
export function refuseBackMisfit(design: Design): void {
  const { launcher, board, ground } = design;
  const mount = launcherOf(launcher).upright;
  if (!mount) return;
  const arrangement = arrangementOf(design);
  const hasVia = linesFaceBeam(arrangement);
  const refuse = (isWrong: unknown, key: string, message: string): void => {
    if (isWrong) throw new InputError({ key, message });
  };
  const key = "launcher.connector";
  const { exit, neck } = mount;
  refuse(
    !hasVia && exit === 0,
    key,
    "touches its ground all round, and so would short these lines, which lie on the last layer; write sma-smt, smp or pad",
  );
  refuse(
    !hasVia && !mount.tab && neck >= exit,
    "launcher.neck_width",
    `fills the ${decimal(exit)} mm that the ground leaves the line, and so shorts it; reduce it, or set it to auto`,
  );
  refuse(
    mount.tab && hasPortBehindEach(design),
    key,
    "has its signal contact at the side, and serves a line beside the array; for a port behind each element write sma-smt or pad",
  );
  refuse(
    hasVia && mount.tab,
    key,
    "has its signal contact at the side, which needs lines on the last layer; write sma-smt, compression or pad",
  );
  refuse(
    hasCoveredLines(arrangement) && (mount.hasPin || mount.screws),
    key,
    "would stand out between the two boards with its pin or its screws; write sma-smt or pad",
  );
  refuse(
    !ground.vias && !mount.hasPin,
    "ground.vias",
    "a port behind the board needs plated vias; set it to true, or choose an edge connector such as sma",
  );
  refuse(
    board.tongue || (board.tuning_pads !== "none" && !standsOnConnector(design)),
    board.tongue ? "board.tongue" : "board.tuning_pads",
    "is for a line that runs to the board's edge, and these ports lie behind the board; remove it, or choose an edge connector",
  );
}
