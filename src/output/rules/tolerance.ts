// Whether the match and the polarization survive the etch and the laminate. `yield` solves this in full; here the patch only shifts.

import { bestSolution, polarizedField } from "../../analysis/predict/evidence.ts";
import { matchLimit, matchRoom } from "../../analysis/predict/match.ts";
import { resonanceAsMade, resonantSize } from "../../antenna/elements/element.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { withAirGap } from "../../antenna/stack/stack.ts";
import { leastBy } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { permittivityTolerance } from "../../schema/assumed.ts";
import { increase, type Remedy, reduce, setTo, withRider } from "../../schema/remedy.ts";
import type { Laminate } from "../../schema/schema.ts";
import { needsElements } from "../needs-elements.ts";
import type { Check, Subject } from "./finding.ts";
import { checkResonance } from "./frequency.ts";
import { staleKeys } from "./keys.ts";
import { patchThicknessKey } from "./match.ts";
import { axialLimit, axialRatioMargin } from "./polarization.ts";
import { atPatches } from "./radiation.ts";

/** A patch's band at a VSWR of 2, in GHz, after Jackson and Alexopoulos (1991). */
function patchBandwidth({ element, frequency }: Antenna, laminate: Laminate): number {
  const { permittivity: er, thickness } = withAirGap(laminate, element.sizes.air_gap);
  const aspectRatio = element.width / element.length;
  return 3.77 * ((er - 1) / er ** 2) * aspectRatio * (thickness / wavelength(frequency)) * frequency;
}

/** How far the resonance may shift before a limit is missed in the band. */
interface Margin {
  /** In GHz. */
  readonly shift: number;
  /** What holds until then, as a clause. */
  readonly holds: string;
}

/** The lesser of the match's margin and the axial ratio's. */
function solvedMargin(subject: Subject): Margin | undefined {
  const { antenna } = subject.layout;
  const best = subject.outcome && bestSolution(subject);
  if (!best) return undefined;
  const margins = [
    {
      shift: matchRoom(antenna, best.value),
      holds: `as ${best.source}, the band stays under ${decimal(matchLimit(antenna))} dB`,
    },
  ];
  const field = polarizedField(subject);
  if (field?.value.circular)
    margins.push({
      shift: Math.max(0, axialRatioMargin(antenna, field.value.circular) - antenna.bandwidth / 2),
      holds: `as ${field.source}, the axial ratio stays under ${decimal(axialLimit(antenna))} dB`,
    });
  return leastBy(margins, ({ shift }) => shift);
}

export const checkToleranceShift: Check = needsElements((subject) => {
  const { layout } = subject;
  const { antenna } = layout;
  const { element, rules, frequency, bandwidth } = antenna;
  const { patchLaminate: laminate, arrangement } = antenna.element.basis;
  const resonance = (etch: number, permittivity: number): number =>
    resonanceAsMade(element, etch, { ...laminate, permittivity });
  const megahertz = (shifted: number): number =>
    1000 * frequency * Math.abs(shifted / resonance(0, laminate.permittivity) - 1);
  const spread = permittivityTolerance(laminate);
  const byEtch = megahertz(resonance(rules.etch_tolerance, laminate.permittivity));
  const byLaminate = megahertz(resonance(0, laminate.permittivity + spread.size));

  const solved = solvedMargin(subject);
  const margin = solved ?? {
    shift: Math.max(0, (patchBandwidth(antenna, laminate) - bandwidth) / 2),
    holds: "by a closed form, the band stays under -10 dB",
  };
  const value = byEtch + byLaminate;
  const limit = 1000 * margin.shift;
  const missesAsDrawn = solved
    ? margin.shift === 0
    : checkResonance(subject).length > 0 || staleKeys(layout, subject.provenance).includes(resonantSize(element).key);
  // Another rule has warned already of an antenna that is solved to have no margin at all.
  const isNote = value <= limit || (solved !== undefined && missesAsDrawn);
  const state = missesAsDrawn
    ? "The antenna misses its band even as drawn, so mend that first."
    : value <= limit
      ? "That covers both."
      : "Some boards will miss; patchfab yield says how many.";
  const moves: Remedy = [
    increase(patchThicknessKey(antenna)),
    setTo("auto", `${arrangement.patches.section}.material`),
    withRider(reduce(byEtch > value / 5 && "rules.etch_tolerance"), "Agree that with the fab."),
  ];
  return [
    {
      ...atPatches(layout, "tolerance-shift"),
      cause: "shift",
      severity: isNote ? "note" : "warning",
      subject: `Etching ±${decimal(rules.etch_tolerance)} mm moves the resonance by ${decimal(byEtch, 0)} MHz, and εr ±${decimal(spread.size)}${spread.isAssumed ? ", which is assumed," : ""} by ${decimal(byLaminate, 0)} MHz: the sum`,
      remedy: isNote || missesAsDrawn ? [state] : [state, ...moves],
      measure: { value, limit, unit: "MHz", limitIs: `${margin.holds} through a shift of up to` },
    },
  ];
});
