// What the rules expect of neighbouring elements, and advise for them, by how those are fed.

import type { PatchElement } from "../../antenna/elements/element.ts";
import { chainLength } from "../../antenna/elements/element.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import type { LatticeAxis } from "../../antenna/network/lattice.ts";
import { thicknessKey } from "../../antenna/network/line.ts";
import { linesFaceBeam } from "../../antenna/stack/arrangements.ts";
import type { Axis } from "../../base/geometry/axis.ts";
import { item } from "../../base/lists.ts";
import { radians, round } from "../../base/numbers.ts";
import { wavelength } from "../../base/rf/constants.ts";
import type { Remedy } from "../../schema/remedy.ts";
import { reduce, setTo, stepTo, withRider } from "../../schema/remedy.ts";

/** In per cent. A solved resonance is good to a third of this. */
export const SOLVED_RESONANCE_SLACK = 3;

/** In degrees: what the solver may be off by, over the different dividers of a taper. */
export const SOLVED_PHASE_ERROR = 5;

interface Feeding {
  /** In per cent: how far off frequency an element may resonate when it is solved alone. */
  resonanceSlack(closedFormError: number): number;
  /** The values of `element.feed` to try for a poor match: those that match over the widest range of laminates. */
  readonly alternativeFeeds: readonly string[];
  /** In degrees: what is added to the limit on the spread of the predicted phases. */
  readonly phaseAllowance: number;
  /** Whether the drawn lengths give the phases closely enough to refuse a design. */
  readonly lengthsGivePhases: boolean;
  /** What to say of phases that come from the drawn lengths alone. */
  readonly phaseCaveats: readonly string[];
  /** The keys that set the phases along an axis. */
  phaseKeys(axis: Axis): string[];
  /** `squint` is in degrees, toward the axis's positive end. */
  squintRemedy(layout: Layout, axis: Axis, squint: number): Remedy;
}

const PARALLEL: Feeding = {
  resonanceSlack: () => SOLVED_RESONANCE_SLACK,
  alternativeFeeds: ["inset", "edge", "aperture"],
  phaseAllowance: SOLVED_PHASE_ERROR,
  lengthsGivePhases: true,
  phaseCaveats: [],
  phaseKeys: () => [],
  squintRemedy: ({ antenna }, axis) => [
    setTo(0, antenna.network.input_offset !== 0 && "network.input_offset"),
    setTo("auto", `network.phase_trims_${axis}`),
    reduce(thicknessKey(antenna.line)),
    ...(linesFaceBeam(antenna.stack)
      ? [withRider(setTo("aperture", "element.feed"), "That puts the lines, which radiate, behind the ground plane.")]
      : []),
  ],
};

const SERIES: Feeding = {
  resonanceSlack: (closedFormError) => closedFormError,
  alternativeFeeds: [],
  phaseAllowance: 0,
  lengthsGivePhases: false,
  phaseCaveats: ["In series this is a rough estimate; patchfab predict gives the beam."],
  phaseKeys: (axis) => [`array.pitch_${axis}`],
  squintRemedy({ antenna, elements }, axis, squint): Remedy {
    const key = `array.pitch_${axis}`;
    const { pitch } = antenna.lattice[axis];
    // A longer line delays the patches farther from the input, which turns the beam toward them.
    const forwardSquint = squint * item(elements, 0).part.entry.heading[axis];
    // sin θ = λ0/λg − λ0/d, so the spacing for broadside is d/(1 + (d/λ0)·sin θ).
    const broadsidePitch = pitch / (1 + (pitch / wavelength(antenna.frequency)) * Math.sin(radians(forwardSquint)));
    return [stepTo(key, pitch, round(broadsidePitch, 2)), setTo("auto", key)];
  },
};

const FEEDINGS: Record<LatticeAxis["joinedBy"], Feeding> = { dividers: PARALLEL, ports: PARALLEL, line: SERIES };

export function feedingAlong({ joinedBy }: LatticeAxis): Feeding {
  return FEEDINGS[joinedBy];
}

/** An element that has its line to itself is fed as in parallel, whatever the topology is. */
export function elementFeeding(element: PatchElement): Feeding {
  return chainLength(element) > 1 ? SERIES : PARALLEL;
}
