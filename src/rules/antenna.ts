import { bandEdges, feedLine, mediumOf } from "../design/derived.ts";
import { patchSubstrate } from "../design/medium.ts";
import { weightsAlong } from "../design/weights.ts";
import { DOWEL_HOLE_TOLERANCE } from "../fixture/threads.ts";
import { boardsOf } from "../layout/model.ts";
import { item } from "../lists.ts";
import { decimal } from "../numbers.ts";
import { apertureElement } from "../rf/aperture-element.ts";
import { SYSTEM_IMPEDANCE, wavelength } from "../rf/constants.ts";
import { analyseLine } from "../rf/microstrip.ts";
import { patchResonance, surfaceWaveCutoff } from "../rf/patch.ts";
import { atLeast, atMost, type Check, gravest, ORIGIN, type Violation } from "./finding.ts";

export const checkGratingLobes: Check = ({ layout: { design } }) => {
  const { columns, rows, pitch_x, pitch_y } = design.array;
  const axes = [
    ["pitch_x", pitch_x, columns],
    ["pitch_y", pitch_y, rows],
  ] as const;
  return axes
    .filter(([, , count]) => count > 1)
    .flatMap(([key, pitch]) =>
      atMost(pitch, wavelength(bandEdges(design)[1]), {
        rule: "grating-lobe",
        severity: "warning",
        board: "patch-board",
        at: ORIGIN,
        subject: `array.${key}`,
        remedy: "A pitch over one wavelength radiates a second beam; reduce it.",
      }),
    );
};

/** Slots launch a surface wave along the polarization, and the board's edges radiate it whatever the taper is. */
export const checkTaperPlane: Check = ({ layout: { design, patchBoard } }) => {
  const axis = design.array.polarization;
  if (!patchBoard || new Set(weightsAlong(design.array, axis)).size === 1) return [];
  return [
    {
      rule: "taper-plane",
      severity: "warning",
      board: "patch-board",
      at: ORIGIN,
      subject: `array.taper_${axis} runs along the polarization, where surface waves can lift the sidelobes several dB over the estimate`,
      remedy: "Turn array.polarization, or check the pattern with patchfab simulate.",
    },
  ];
};

export const checkSurfaceWaves: Check = ({ layout }) =>
  boardsOf(layout).flatMap(({ id, laminate }) => {
    const { frequency } = layout.design;
    const claim = { rule: "surface-wave", board: id, at: ORIGIN, subject: `${id.replace("-", "_")}.thickness` };
    const secondMode = (laminate.thickness * surfaceWaveCutoff(laminate)) / frequency;
    return gravest(
      atMost(laminate.thickness, secondMode, {
        ...claim,
        remedy: "The laminate carries a second surface wave; use a thinner one.",
      }),
      atMost(laminate.thickness, wavelength(frequency) / 10, {
        ...claim,
        severity: "warning",
        remedy: "Over λ0/10 much of the power leaves as a surface wave; use a thinner laminate.",
      }),
    );
  });

export const checkFrequency: Check = ({ layout: { design, elements, feed } }) => {
  const { element, network, frequency } = design;
  const claim = { rule: "off-frequency", severity: "warning", unit: "%" } as const;
  const substrate = patchSubstrate(design.patch_board, element.air_gap);
  const textbook = (share: number): number =>
    patchResonance(element.patch_length / share, element.patch_width, substrate);
  // The slot's pull depends on the laminate's height at the frequency that the patch was made for.
  const resonance = textbook(
    element.feed === "aperture" ? apertureElement(substrate.thickness / wavelength(textbook(1))).patch : 1,
  );
  const quarterWave = analyseLine(network.transformer_width, mediumOf(design)).guidedWavelength / 4;
  const divider = feed.parts.find(({ kind }) => kind === "divider");
  const { impedance } = feedLine(design);
  const percentOff = (value: number, wanted: number): number => 100 * Math.abs(value / wanted - 1);
  return [
    ...atMost(elements.length > 0 ? percentOff(resonance, frequency) : 0, 10, {
      ...claim,
      board: "patch-board",
      at: elements[0]?.centre ?? ORIGIN,
      subject: `The patch suits about ${Number(resonance.toPrecision(2))} GHz: its distance from ${decimal(frequency)} GHz`,
      remedy: "Set the keys of element, and the array's pitch, to auto; or change the frequency back.",
    }),
    // The junction and the taper do part of the transformer's work, so a tuned one is well short of λg/4.
    ...(divider
      ? atMost(percentOff(network.transformer_length, 0.85 * quarterWave), 35, {
          ...claim,
          board: "feed-board",
          at: divider.entry.at,
          subject: "The transformers' departure from the length that suits the frequency",
          remedy: "Set network.transformer_length and network.last_transformer_length to auto.",
        })
      : []),
    ...atMost(percentOff(impedance, SYSTEM_IMPEDANCE), 10, {
      ...claim,
      rule: "line-impedance",
      board: "feed-board",
      at: feed.input.at,
      subject: `The line has ${decimal(impedance, 1)} Ω: its departure from ${SYSTEM_IMPEDANCE} Ω`,
      remedy: "Set network.line_width and the dividers' widths to auto.",
    }),
  ];
};

export const checkToleranceShift: Check = ({ layout: { design, elements } }) => {
  if (elements.length === 0) return [];
  const { element, patch_board, rules, frequency, bandwidth } = design;
  const { permittivity: er, thickness } = patchSubstrate(patch_board, element.air_gap);
  const resonance = (etch: number, permittivity: number): number =>
    patchResonance(
      element.patch_length + etch,
      element.patch_width + etch,
      patchSubstrate({ ...patch_board, permittivity }, element.air_gap),
    );
  const megahertz = (shifted: number): number =>
    1000 * frequency * Math.abs(shifted / resonance(0, patch_board.permittivity) - 1);
  const [byEtch, byLaminate] = [
    megahertz(resonance(rules.etch_tolerance, patch_board.permittivity)),
    megahertz(resonance(0, patch_board.permittivity + patch_board.permittivity_tolerance)),
  ];
  // A patch's band at a VSWR of 2, after Jackson and Alexopoulos (1991).
  const patchBand =
    3.77 *
    ((er - 1) / er ** 2) *
    (element.patch_width / element.patch_length) *
    (thickness / wavelength(frequency)) *
    frequency;
  const [value, limit] = [byEtch + byLaminate, Math.max(0, 500 * (patchBand - bandwidth))];
  return [
    {
      rule: "tolerance-shift",
      severity: value > limit ? "warning" : "note",
      board: "patch-board",
      at: item(elements, 0).centre,
      subject: `Etching ±${decimal(rules.etch_tolerance)} mm moves the patch by ${decimal(byEtch, 0)} MHz and εr ±${decimal(patch_board.permittivity_tolerance)} by ${decimal(byLaminate, 0)} MHz: the worst shift`,
      remedy:
        value > limit
          ? "Ask the fab for a tighter rules.etch_tolerance, or use a thicker patch_board."
          : "The patch's own band covers that.",
      measure: { value, limit, unit: "MHz" },
    },
  ];
};

/** Each board can slide on the dowels by half the play, and its copper can be off its holes. */
export const checkRegistration: Check = ({ layout: { design, elements, patchBoard } }) => {
  if (!patchBoard) return [];
  const { fixture, rules } = design;
  return atMost(
    Math.max(0, fixture.dowel_hole + DOWEL_HOLE_TOLERANCE - fixture.dowel_diameter) + 2 * rules.registration,
    rules.max_misregistration,
    {
      rule: "registration",
      severity: "warning",
      board: "patch-board",
      at: item(elements, 0).centre,
      subject: "The worst offset of a patch from its slot",
      remedy: "Reduce fixture.dowel_hole, or agree a tighter rules.registration with the fab.",
    },
  );
};

export const checkConnector: Check = ({ layout: { design, feed, launches } }) => {
  const { launcher, fixture, feed_board } = design;
  const place = { board: "feed-board", at: feed.input.at } as const;
  const warn = (rule: string, subject: string, remedy: string): Violation[] => [
    { ...place, rule, severity: "warning", subject, remedy },
  ];
  const unconfirmed = launcher.unconfirmed.map((key) => `launcher.${key}`).join(", ");
  return [
    ...atMost(bandEdges(design)[1], launcher.max_frequency, {
      ...place,
      rule: "connector-band",
      unit: "GHz",
      subject: `The band's top, for ${launcher.connector},`,
      remedy: "Set launcher.connector to auto, or to one that is rated higher.",
    }),
    ...(unconfirmed
      ? warn(
          "unconfirmed",
          `No vendor's drawing confirms ${unconfirmed}`,
          "Take them from your connector's drawing and set them before anything is made.",
        )
      : []),
    ...(launches.some(({ fitted }) => !fitted)
      ? warn(
          "connector-fit",
          "Some ports are too close together for connectors, and have no footprint",
          "Probe them, or set coupon.port_spacing to auto.",
        )
      : []),
    ...(launcher.style === "bead" && !fixture.enabled
      ? warn(
          "connector-fit",
          `${launcher.connector} needs a wall to sit in, and no box is made`,
          "Make your own housing, or set launcher.connector to end-launch.",
        )
      : []),
    ...(launcher.style === "edge"
      ? atLeast(feed_board.thickness, 0.8 * launcher.board_thickness, {
          ...place,
          rule: "connector-fit",
          severity: "warning",
          subject: `The board's thickness, for jaws and a pad made for ${decimal(launcher.board_thickness)} mm,`,
          remedy: "Shim the tongue and set launcher.pad_width near the line's width, or choose an end launch.",
        })
      : []),
  ];
};
