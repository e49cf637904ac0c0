import { reamedSize } from "../../antenna/fixture/bill.ts";
import { dowelPlay, worstBoardOffset } from "../../antenna/fixture/registration.ts";
import { boardWith, frontBoardOf, type Layout } from "../../antenna/layout/model.ts";
import { slotsOf } from "../../antenna/network/feed.ts";
import { isTapered, tiltSine } from "../../antenna/network/lattice.ts";
import { thicknessKey } from "../../antenna/network/line.ts";
import { wholePitchNeeded } from "../../antenna/network/port-groups.ts";
import type { LayerUse } from "../../antenna/stack/arrangements.ts";
import { AXES, otherAxis } from "../../base/geometry/axis.ts";
import { REAMED_FIT } from "../../base/hardware/threads.ts";
import { item } from "../../base/lists.ts";
import { clamp, decimal, degrees, radians, roundDownTo, roundUpTo } from "../../base/numbers.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { surfaceWaveCutoff } from "../../base/rf/patch.ts";
import { bandEdges } from "../../schema/derived.ts";
import { keysOf } from "../../schema/fields.ts";
import { concession, reduce, setTo, stepTo, withRider } from "../../schema/remedy.ts";
import type { Laminate } from "../../schema/schema.ts";
import { atMost, type Check, gravest, SLACK, when } from "./finding.ts";

/** In degrees from broadside. Beyond it a patch's own pattern weakens a grating lobe by over 5 dB. */
const PATCH_SECTOR = 60;

export const checkGratingLobes: Check = ({ layout }) => {
  const { antenna, elements } = layout;
  return (
    AXES.filter((axis) => new Set(elements.map(({ centre }) => centre[axis])).size > 1)
      // Columns that are at listed positions are meant to be sparse, as a radar's transmitters are.
      .filter((axis) => antenna.lattice[axis].positions.length === 0)
      .flatMap((axis) => {
        const key = `array.pitch_${axis}`;
        const pitch = antenna.lattice[axis].pitch;
        const needed = wholePitchNeeded(antenna, Math.max(antenna.rules.min_gap, antenna.rules.min_line_spacing))[axis];
        const sine = Math.abs(tiltSine(antenna.lattice[axis]));
        const consequence =
          sine > 0
            ? `At this tilt, a pitch over ${decimal(1 / (1 + sine), 2)} wavelengths radiates a grating lobe.`
            : "A pitch over one wavelength radiates a grating lobe.";
        const widest = wavelength(bandEdges(antenna)[1]) / (1 + sine);
        const narrowest = roundUpTo(needed, 0.01);
        const tilt = `array.tilt_${axis}` as const;
        const mostTilt = degrees(Math.asin(clamp(wavelength(bandEdges(antenna)[1]) / pitch - 1, 0, 1)));
        return atMost(pitch, widest, {
          rule: "grating-lobe",
          severity: "warning",
          board: frontBoardOf(layout).id,
          subject: key,
          limitIs: "the widest pitch without a grating lobe is",
          // The grating lobe lies at sin θ = λ/d − sin θ0.
          isOnlyToCheck: wavelength(antenna.frequency) / pitch - sine > Math.sin(radians(PATCH_SECTOR)),
          remedy: [
            needed > widest ? `${consequence} The lines between the elements need ${decimal(needed)} mm.` : consequence,
            ...(narrowest < pitch ? [stepTo(key, pitch, Math.max(roundDownTo(widest, 0.01), narrowest))] : []),
            reduce(thicknessKey(antenna.line)),
            concession(setTo("uniform", isTapered(antenna.lattice[axis]) && `array.taper_${axis}`)),
            concession(setTo(Math.sign(antenna.lattice[axis].tilt) * Math.floor(mostTilt), sine > 0 && tilt)),
          ],
        });
      })
  );
};

/** Slots launch a surface wave along the polarization, and the board's edges radiate it whatever the taper is. */
export const checkTaperPlane: Check = ({ layout }) => {
  const { antenna, elements } = layout;
  const axis = antenna.port.axis;
  return when(slotsOf(elements).length > 0 && new Set(antenna.lattice[axis].amplitudes).size > 1, {
    rule: "taper-plane",
    severity: "warning",
    board: frontBoardOf(layout).id,
    subject: `array.taper_${axis} runs along the polarization, where surface waves can lift the sidelobes several dB over the prediction`,
    remedy: [setTo(otherAxis(axis), "array.polarization"), "Or check the pattern with patchfab simulate."],
  });
};

/** What lies between the ground plane and the lines, and between it and the patches. */
function slabsOf({ antenna, stack }: Layout): (LayerUse & { laminate: Laminate })[] {
  const { lines, patches } = stack;
  const underPatches =
    patches && patches.layer !== lines.layer ? [{ ...patches, laminate: antenna.element.basis.patchLaminate }] : [];
  return [{ ...lines, laminate: antenna.line.laminate }, ...underPatches];
}

export const checkSurfaceWaves: Check = ({ layout }) =>
  slabsOf(layout).flatMap(({ laminate, section, layer }) => {
    const { frequency } = layout.antenna;
    const key = `${section}.thickness`;
    const isSectionLaminate = laminate === layout.stack.laminates[section];
    const claim = {
      rule: "surface-wave",
      board: boardWith(layout, layer).id,
      subject: isSectionLaminate ? key : `The laminate under the ${layer} layer`,
    };
    const secondMode = (laminate.thickness * surfaceWaveCutoff(laminate)) / frequency;
    const thinner = [reduce(key), ...(isSectionLaminate ? [] : ["Or choose a stack with thinner plies."])];
    return gravest(
      atMost(laminate.thickness, secondMode, {
        ...claim,
        limitIs: "the TE1 surface wave sets in above",
        remedy: ["The laminate is too thick for this frequency.", ...thinner],
      }),
      atMost(laminate.thickness, wavelength(frequency) / 10, {
        ...claim,
        severity: "warning",
        limitIs: "much of the power leaves as a surface wave above λ0/10,",
        remedy: thinner,
      }),
    );
  });

export const checkRegistration: Check = ({ layout }) => {
  const { antenna, elements, boards } = layout;
  if (boards.length < 2) return [];
  const { fixture, rules } = antenna;
  const place = { rule: "registration", board: frontBoardOf(layout).id, at: item(elements, 0).centre } as const;
  const reaming = when(fixture.ream_dowel_holes, {
    ...place,
    severity: "note",
    subject: `The fab holds a dowel hole to ±${decimal(rules.dowel_tolerance)} mm, so both boards' are drilled at ${decimal(fixture.dowel_hole)} mm`,
    remedy: [`Ream them to ${reamedSize(antenna)} mm before assembly.`],
  });
  const tighter = [
    setTo(
      "auto",
      ...(dowelPlay(antenna) > 2 * REAMED_FIT + SLACK ? keysOf("fixture", "dowel_hole ream_dowel_holes") : []),
    ),
    withRider(reduce(rules.registration > 0 && "rules.registration"), "Agree that with the fab."),
  ];
  return [
    ...atMost(worstBoardOffset(antenna), rules.max_misregistration, {
      ...place,
      severity: "warning",
      subject: `The worst offset of a patch from its ${slotsOf(elements).length > 0 ? "slot" : "line"}`,
      limitIs: "rules.max_misregistration allows",
      remedy: tighter,
    }),
    ...reaming,
  ];
};
