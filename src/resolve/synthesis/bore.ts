// Matches a bead's launch by whichever of these are left out: its bore and step, the gap to the board, and the line's end.

import type { WallMount } from "../../antenna/launches/kind.ts";
import { beadLanding } from "../../antenna/launches/landing.ts";
import { launcherOf, tipOf } from "../../antenna/launches/launcher.ts";
import type { PatchArray } from "../../antenna/network/array.ts";
import { InputError } from "../../base/errors.ts";
import type { Mm } from "../../base/lengths.ts";
import { leastBy, range } from "../../base/lists.ts";
import { memoized } from "../../base/memo.ts";
import { clamp, decimal, round, roundDownTo, roundUpTo } from "../../base/numbers.ts";
import { type BeadLanding, beadReflection } from "../../base/rf/bead-circuit.ts";
import { coaxOuterRadius } from "../../base/rf/coax.ts";
import { SYSTEM_IMPEDANCE, wavelength } from "../../base/rf/constants.ts";
import type { LauncherSizes } from "../../schema/schema.ts";

export type Bore = Pick<
  WallMount,
  "compensation_gap" | "air_gap_radius" | "air_gap_length" | "step_radius" | "step_length"
>;

/** Air that keeps a pin off metal despite the bore's and the bead's tolerances. */
export const PIN_CLEARANCE = 0.05;

/** The shortest stretch of bore that a shop can hold to its tolerance. */
const SHORTEST = 0.2;

/** The match is taken this far to each side too, so that it does not rest on the model's exact phase. */
const SPREAD = 0.05;

/** From `first` up to `last`; `first` alone if it lies beyond. */
function steps(first: Mm, last: Mm, step: Mm): Mm[] {
  return range(Math.max(1, (last - first) / step + 1 + 1e-6)).map((index) => round(first + index * step, 6));
}

/** What the shop and the fab allow. */
interface BoreLimits {
  readonly minWall: Mm;
  readonly outlineTolerance: Mm;
  /** The longest gap that leaves the return current a short way to the ground plane. */
  readonly longestGap: Mm;
}

function narrowestStep({ pin_diameter }: WallMount): Mm {
  const matched = coaxOuterRadius(pin_diameter / 2, SYSTEM_IMPEDANCE);
  return roundUpTo(Math.max(0.75 * matched, pin_diameter / 2 + PIN_CLEARANCE), 0.01);
}

/** The gaps and bores to try, within what the circuit was fitted to, each without a step. */
function plainBores(
  bead: WallMount,
  given: Partial<Bore>,
  { minWall, outlineTolerance, longestGap }: BoreLimits,
): Bore[] {
  const choices = (key: keyof Bore, free: Mm[]): Mm[] => (given[key] === undefined ? free : [given[key]]);
  const matched = coaxOuterRadius(bead.pin_diameter / 2, SYSTEM_IMPEDANCE);
  const narrowest = Math.max(narrowestStep(bead), given.step_radius ?? 0);
  // The bead sits on the shoulder that the bore leaves.
  const widest = roundDownTo(bead.seat_diameter / 2 - PIN_CLEARANCE, 0.001);
  const seated = [1.15, 1.3]
    .map((share) => Math.max(round(share * matched, 2), narrowest))
    .filter((radius) => radius <= widest);
  const radii = seated.length > 0 ? seated : [Math.max(narrowest, widest)];
  const gaps = steps(clamp(roundUpTo(outlineTolerance, 0.05), 0.1, Math.min(0.2, longestGap)), longestGap, 0.05);
  const shortest = roundUpTo(Math.max(minWall, 3 * SHORTEST, (given.step_length ?? 0) + SHORTEST), 0.1);
  return choices("compensation_gap", gaps).flatMap((compensation_gap, index) => {
    const leavingPin = bead.pin_length - compensation_gap - 2 * bead.pin_diameter;
    if (index > 0 && leavingPin + 1e-6 < (given.air_gap_length ?? shortest)) return [];
    return choices("air_gap_length", steps(shortest, Math.min(1, leavingPin), 0.2)).flatMap((air_gap_length) =>
      choices("air_gap_radius", radii).map((air_gap_radius) => ({
        compensation_gap,
        air_gap_length,
        air_gap_radius,
        step_radius: given.step_radius ?? air_gap_radius,
        step_length: given.step_length ?? 0,
      })),
    );
  });
}

/** The bore with each of these steps that is free and can be made. */
function stepped(
  bead: WallMount,
  given: Partial<Bore>,
  bore: Bore,
  radii: readonly Mm[],
  lengths: readonly Mm[],
): Bore[] {
  // A step would close in on a line that touches the wall.
  if (bore.compensation_gap === 0 && given.step_length === undefined && given.step_radius === undefined) return [];
  const narrowest = narrowestStep(bead);
  const fitting = {
    radii: radii.filter((radius) => radius >= narrowest && radius < bore.air_gap_radius - 0.02),
    lengths: lengths.filter((length) => length >= SHORTEST && length <= bore.air_gap_length - SHORTEST + 1e-6),
  };
  return (given.step_length === undefined ? fitting.lengths : [given.step_length])
    .filter((length) => length > 0)
    .flatMap((step_length) =>
      (given.step_radius === undefined ? fitting.radii : [given.step_radius]).map((step_radius) => ({
        ...bore,
        step_radius,
        step_length,
      })),
    );
}

/** A reflection that is as small as the circuit model's error. */
const MATCHED = 0.03;

/** Where the bore alone falls short, the line's end may be this many times as wide, which adds capacitance. */
const WIDENINGS = [1.1, 1.2, 1.3, 1.4];

type BeadSizes = LauncherSizes & WallMount & { readonly tip_width: Mm; readonly tip_length: Mm };

function reflectionOf(launcher: BeadSizes, landing: BeadLanding, frequency: number): number {
  const { coax, standOff } = launcherOf(launcher);
  if (!coax) throw new Error("a bead has a coaxial line");
  return Math.max(
    ...[1 - SPREAD, 1 + SPREAD].map((share) => beadReflection(coax, standOff, landing, share * frequency)),
  );
}

/** On a wide grid of steps, and then round the best of them, in drills 0.02 mm apart. */
const bestBore = memoized(
  (...task: [launcher: BeadSizes, given: Partial<Bore>, landing: BeadLanding, frequency: number, limits: BoreLimits]) =>
    JSON.stringify(task),
  (launcher, given, landing, frequency, limits): BeadSizes => {
    const best = (bores: readonly Bore[]): Bore =>
      leastBy(bores, (bore) => reflectionOf({ ...launcher, ...bore }, landing, frequency));
    const rough = best(
      plainBores(launcher, given, limits).flatMap((bore) => {
        const grid = stepped(
          launcher,
          given,
          bore,
          steps(narrowestStep(launcher), Math.min(bore.air_gap_radius, 2 * launcher.pin_diameter), 0.02),
          steps(SHORTEST, Math.min(bore.air_gap_length, 1), 0.1),
        );
        // A radius that is given asks for a step.
        return given.step_radius !== undefined && grid.length > 0 ? grid : [bore, ...grid];
      }),
    );
    const beside = (size: Mm, step: Mm): Mm[] => steps(size - step, size + step, step);
    return {
      ...launcher,
      ...best([
        rough,
        ...stepped(launcher, given, rough, beside(rough.step_radius, 0.01), beside(rough.step_length, 0.05)),
      ]),
    };
  },
);

/** `mayWiden` says whether the line's end is free too. */
export function resolveBore(
  unsized: BeadSizes,
  given: Partial<Bore>,
  { frequency, lead, rules }: PatchArray,
  minWall: Mm,
  mayWiden: boolean,
): BeadSizes {
  const { thickness, copper } = lead.laminate;
  const longestGap = clamp(roundDownTo(wavelength(frequency) / 8 - thickness - 2 * copper, 0.05), 0.1, 0.25);
  const limits = { minWall, longestGap, outlineTolerance: rules.outline_tolerance };
  const attempt = (tip_width: Mm): { launcher: BeadSizes; reflection: number } => {
    const start = { ...unsized, tip_width };
    const landing = beadLanding(lead.width, lead.medium, tipOf(launcherOf(start), lead.width));
    const launcher = bestBore(start, given, landing, frequency, limits);
    return { launcher, reflection: reflectionOf(launcher, landing, frequency) };
  };
  const plain = attempt(unsized.tip_width);
  // A line that touches the wall must not grow.
  const widens = mayWiden && plain.reflection > MATCHED && plain.launcher.compensation_gap > 0;
  const widened = widens ? WIDENINGS.map((factor) => attempt(round(factor * lead.width, 3))) : [];
  const bore = leastBy([plain, ...widened], ({ reflection }) => reflection).launcher;
  if (bore.step_length >= bore.air_gap_length)
    throw new InputError({
      key: "launcher.step_length",
      message: `is part of the bore, so it must be under launcher.air_gap_length, ${decimal(bore.air_gap_length)} mm; reduce it, or set it to auto`,
    });
  if (bore.step_length > 0 && bore.step_radius > bore.air_gap_radius)
    throw new InputError({
      key: "launcher.step_radius",
      message: `is drilled through the bore, so it cannot be over launcher.air_gap_radius, ${decimal(bore.air_gap_radius)} mm; reduce it, or set it to auto`,
    });
  return bore;
}
