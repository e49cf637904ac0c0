// Lines that share a layer with the patches may have to be narrower than 50 Ω ones to pass between them.

import type { ArrayKeys } from "../../antenna/compile/array.ts";
import { patchShapeOf } from "../../antenna/compile/array.ts";
import { topologyOf } from "../../antenna/compile/lattice.ts";
import { arrangementOf } from "../../antenna/compile/stack.ts";
import type { PatchArray } from "../../antenna/network/array.ts";
import { usualSpace } from "../../antenna/network/array.ts";
import { isPruned, isTapered } from "../../antenna/network/lattice.ts";
import { pitchNeeded } from "../../antenna/network/room.ts";
import { linesFaceBeam } from "../../antenna/stack/arrangements.ts";
import { unlessRefused } from "../../base/errors.ts";
import { AXES } from "../../base/geometry/axis.ts";
import { leastBy } from "../../base/lists.ts";
import { USUAL_PITCH } from "../../base/rf/array.ts";
import { SYSTEM_IMPEDANCE, wavelength } from "../../base/rf/constants.ts";
import { widthFor } from "../../base/rf/microstrip.ts";
import { hasPortGroups } from "../../schema/ports.ts";
import { hasUnrecordedTuning } from "./board.ts";
import { arrayOf, type Boards, type GivenDesign, resolveCopper } from "./copper.ts";
import { CANCELLABLE_REFLECTION, heldReflectionOf, isTooFine } from "./element.ts";

/** In ohms. Narrower lines lose more, so the lowest that fits is taken. */
const HIGHER_IMPEDANCES = [60, 70, 85, 100];

/** Narrower lines must shrink a pitch that still does not fit to this share of it, to be worth their loss. */
const WORTHWHILE = 0.92;

const WIDTHS = ["line_width", "transformer_width", "junction_width"] as const;

function isFree(given: GivenDesign): boolean {
  const isAmongPatches = linesFaceBeam(arrangementOf(given)) && topologyOf(given).joinsAlong === "dividers";
  return (
    isAmongPatches &&
    !hasPortGroups(given) &&
    WIDTHS.every((key) => given.network[key] === undefined) &&
    !hasUnrecordedTuning(given)
  );
}

/** Without the sizes that `tune` finds or a sweep varies, so that those keep their lines. */
function withoutSizes(given: GivenDesign, impedance: number): GivenDesign {
  const { feed, shape } = given.element;
  const { width = "" } = patchShapeOf(given).roles;
  const { divider, routing, line_model, hook_depth } = given.network;
  const defined = <Values extends object>(values: Values): Partial<Values> =>
    Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<Values>;
  const givenWidth: unknown = given.tuned?.includes(`element.${width}`) ? undefined : Reflect.get(given.element, width);
  const element = defined({ feed, shape, [width]: givenWidth });
  return { ...given, element, network: defined({ divider, routing, line_model, hook_depth, impedance }) };
}

type Candidate = ArrayKeys & { readonly model: PatchArray };

/** The arm of an unequal divider has up to √2 times the line's impedance. */
function isEtchable(candidate: Candidate): boolean {
  const { lattice, network, rules, line } = candidate.model;
  const isUnequal = AXES.some((axis) => isTapered(lattice[axis]) || isPruned(lattice[axis]));
  const narrowest = widthFor(network.impedance * (isUnequal ? Math.SQRT2 : 1), line.medium) ?? 0;
  // A mitre needs a little more than the line.
  return narrowest >= rules.min_trace && network.line_width >= 1.2 * rules.min_trace;
}

/** The pitch that the lines need, over the one that is given or that still keeps the grating lobe down. */
function crowding(given: GivenDesign, candidate: Candidate): number {
  const { rules, frequency } = candidate;
  const needed = pitchNeeded(candidate.model, usualSpace(rules));
  const allowed = USUAL_PITCH * wavelength(frequency);
  return Math.max(needed.x / (given.array.pitch_x ?? allowed), needed.y / (given.array.pitch_y ?? allowed));
}

export function networkImpedance(given: GivenDesign, boards: Boards): number {
  if (given.network.impedance !== undefined || !isFree(given)) return given.network.impedance ?? SYSTEM_IMPEDANCE;
  const tried = (impedance: number): Candidate | undefined => {
    const unsized = withoutSizes(given, impedance);
    const copper = unlessRefused(() => resolveCopper(unsized, boards));
    const candidate = copper && { ...given, ...boards, ...copper, model: arrayOf(given, boards, copper) };
    return candidate && !isTooFine(unsized, candidate) ? candidate : undefined;
  };
  const usual = tried(SYSTEM_IMPEDANCE);
  if (!usual || crowding(given, usual) <= 1) return SYSTEM_IMPEDANCE;
  const allowedReflection = Math.max(CANCELLABLE_REFLECTION, heldReflectionOf(usual));
  const narrower = HIGHER_IMPEDANCES.flatMap((impedance) => tried(impedance) ?? []).filter(
    (candidate) => isEtchable(candidate) && heldReflectionOf(candidate) <= allowedReflection,
  );
  const best =
    narrower.find((candidate) => crowding(given, candidate) <= 1) ??
    leastBy([usual, ...narrower], (candidate) => crowding(given, candidate) * (candidate === usual ? WORTHWHILE : 1));
  return best.network.impedance;
}
