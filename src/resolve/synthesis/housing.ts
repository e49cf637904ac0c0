// Which housing an antenna gets, and the sizes that only a tray has.

import { blindDepth } from "../../antenna/fixture/bores.ts";
import { bracketThreads } from "../../antenna/fixture/brackets.ts";
import { ROUND_STEP } from "../../antenna/fixture/notches.ts";
import { hasSeat } from "../../antenna/fixture/seat.ts";
import { portOpening } from "../../antenna/fixture/tray-pockets.ts";
import { launcherOf } from "../../antenna/launches/launcher.ts";
import { linesFaceBeam } from "../../antenna/stack/arrangements.ts";
import { InputError } from "../../base/errors.ts";
import type { Thread } from "../../base/hardware/threads.ts";
import { THREADS } from "../../base/hardware/threads.ts";
import type { Mm } from "../../base/lengths.ts";
import { clamp, decimal, roundUpTo } from "../../base/numbers.ts";
import { wavelength } from "../../base/rf/constants.ts";
import type { Design, FixtureSizes, Given } from "../../schema/schema.ts";
import { isOwnBoard, RECTANGLE } from "../../schema/schema-outline.ts";
import type { Launched } from "./launch.ts";

export interface HousingBasis extends Launched {
  /** Whether several ports lie side by side on one edge. */
  readonly hasPortRow: boolean;
  readonly board: Given["board"];
  readonly radome: Given["radome"];
  /** Whether the connector was chosen to suit a box. */
  readonly isChosenForBox: boolean;
}

export type HousingChoice = Pick<FixtureSizes, "enabled" | "kind">;

/** `fixture.enabled`, or else true if a key is given that only a housing has. */
export function wantsHousing({ enabled, kind, seal, tripod, mount_holes = [] }: Given["fixture"]): boolean | undefined {
  return enabled ?? (kind !== undefined || seal || tripod || mount_holes.length > 0 ? true : undefined);
}

/** What keeps these boards out of a box, whatever their connector. */
function boxMisfit({ stack, board }: HousingBasis): string | undefined {
  if (isOwnBoard(board))
    return "a box is made for a plain rectangle, with no outline, holes, keep-outs or offset of your own";
  if (stack.fitsBox) return undefined;
  return linesFaceBeam(stack)
    ? "this antenna radiates from its feed side, which a box would close"
    : "a box's ledge must touch the ground plane, which a bonded stack buries";
}

function refuseInBox(basis: HousingBasis): void {
  const { wall, grip, sizes } = basis.launcher;
  const misfit = boxMisfit(basis);
  if (misfit)
    throw new InputError({
      key: wall ? "launcher.connector" : "fixture.kind",
      message: wall
        ? `is a glass bead, which needs a box, and ${misfit}; write auto, which gives a tray`
        : `${misfit}; write tray`,
    });
  if (!wall && !grip?.clampHoles)
    throw new InputError({
      key: "launcher.connector",
      message: `${sizes.connector} does not pass a box's wall; set fixture.kind to tray, or choose a glass bead or an end launch`,
    });
  if (wall && basis.hasPortRow)
    throw new InputError({
      key: "launcher.connector",
      message:
        "is a glass bead, of which a box's wall takes one; for several ports write auto, which gives end launches",
    });
}

export function chooseHousing(given: Given["fixture"], basis: HousingBasis): HousingChoice {
  const { wall, grip } = basis.launcher;
  const fitsBox = boxMisfit(basis) === undefined && (wall ?? grip?.clampHoles) !== undefined;
  // The end launches of several ports stand in for the bead that one would have.
  const enabled = wantsHousing(given) ?? (fitsBox && (wall !== undefined || basis.hasPortRow || basis.isChosenForBox));
  const kind = given.kind ?? ((fitsBox && !given.seal) || wall ? "box" : "tray");
  if (enabled && kind === "box") refuseInBox(basis);
  if (enabled && kind === "tray" && wall)
    throw new InputError({
      key: "launcher.connector",
      message: "is a glass bead, which needs a box's wall; write auto, or set fixture.kind to box",
    });
  return { enabled, kind };
}

/** A cutter that turns a corner of its own radius chatters. */
export function cornerFor(cutter: Mm): Mm {
  return roundUpTo(0.625 * cutter, 0.25);
}

/** For cutting through a plate of this thickness. */
export function cutterAndCorner(
  given: Given["fixture"],
  thickness: Mm,
): Pick<FixtureSizes, "cutter_diameter" | "corner_radius"> {
  const forCorner = Math.floor(2 * (given.corner_radius ?? Infinity));
  const cutter_diameter = given.cutter_diameter ?? clamp(forCorner, 1, Math.max(3, Math.ceil(thickness / 4)));
  return { cutter_diameter, corner_radius: given.corner_radius ?? cornerFor(cutter_diameter) };
}

type TrayKey = "rim" | "tray_thickness" | "cutter_diameter" | "corner_radius" | "feed_clearance";
type Sized = Pick<
  FixtureSizes,
  | "screw"
  | "mount_screw"
  | "min_wall"
  | "wall"
  | "thread_depth"
  | "cavity_height"
  | "feed_clearance"
  | "seal"
  | "tripod"
  | "mount_holes"
>;

/** Under a pocket. */
const TRAY_FLOOR: Mm = 2;
/** In laminate thicknesses. A wall that is farther from a microstrip changes its impedance by under 1 %. */
const BESIDE_LINES = 3;

export function sizeTray(usual: Sized, given: Given["fixture"], basis: HousingBasis): Pick<FixtureSizes, TrayKey> {
  const sizes = { ...usual, ...given };
  const { launcher, stack, lead } = basis;
  const hasPocket = !linesFaceBeam(stack);
  const cavity = hasPocket ? sizes.cavity_height : 0;
  // A thread may go through only where it opens neither the pocket nor the sealed space.
  const metalFor = ({ thread, depth }: { thread: Thread; depth: Mm }): Mm =>
    hasPocket || sizes.seal ? blindDepth(thread, depth, sizes.min_wall) : depth;
  const needs = [
    Math.min(wavelength(basis.frequency) / 40, 6),
    cavity + TRAY_FLOOR,
    metalFor({ thread: THREADS[sizes.screw], depth: sizes.thread_depth }),
    ...bracketThreads(sizes).map((bracket) => cavity + metalFor(bracket)),
  ];
  const tray_thickness = given.tray_thickness ?? Math.ceil(Math.max(...needs));
  const { cutter_diameter, corner_radius } = cutterAndCorner(given, tray_thickness);
  const land = launcher.upright ? Math.min(launcher.upright.land.length, launcher.upright.land.width) : 0;
  const margins = [
    hasPocket ? Math.max(BESIDE_LINES * lead.laminate.thickness, corner_radius) : 0,
    launcher.upright ? (Math.max(portOpening(launcher, tray_thickness), 2 * corner_radius) - land) / 2 : 0,
  ];
  const hasOutline = (basis.board.outline ?? RECTANGLE) !== RECTANGLE;
  return {
    // The radome's skirt is as wide as rim and groove together.
    rim: sizes.seal ? roundUpTo(THREADS[sizes.screw].clearance + 2 * sizes.min_wall, 1) : hasOutline ? 0 : sizes.wall,
    tray_thickness,
    cutter_diameter,
    corner_radius,
    // Pockets are rounded to a step.
    feed_clearance: Math.max(usual.feed_clearance, roundUpTo(Math.max(...margins) + ROUND_STEP, 0.1)),
  };
}

export function refuseHousingMisfit(design: Design): void {
  const { fixture, radome } = design;
  const refuse = (isRefused: boolean, key: string, message: string): void => {
    if (fixture.enabled && isRefused) throw new InputError({ key, message });
  };
  const isTray = fixture.kind === "tray";
  refuse(
    fixture.seal && !(isTray && launcherOf(design.launcher).upright),
    "fixture.seal",
    "cannot close round a connector at the board's edge; choose one behind the board, such as sma-smt, with a tray",
  );
  refuse(
    fixture.seal && radome.thickness === undefined,
    "fixture.seal",
    "seals a radome to the tray, and there is none; name a radome.material",
  );
  refuse(fixture.seal && fixture.rim === 0, "fixture.rim", "must hold the screws that press the seal; write auto");
  refuse(
    !isTray && !fixture.cover && bracketThreads(fixture).length > 0,
    "fixture.cover",
    "has the threads of fixture.tripod and fixture.mount_holes; set it to true, or use the box's four mounting holes",
  );
  const least = isTray ? THREADS[fixture.screw].headHeight : fixture.floor;
  refuse(
    hasSeat(fixture) && (radome.distance ?? Infinity) < least,
    "radome.distance",
    `is less than the ${decimal(least)} mm that ${isTray ? "the screws' heads take" : "the box's floor takes"}; increase it, or write auto${isTray ? "; or set fixture.rim to 0, which puts the screws through the radome" : ""}`,
  );
}
