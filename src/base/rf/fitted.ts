// Every number in the sizing and the mesh that no published formula gives. docs/fitted.md is made from this file.

export interface Fitted<Value = number> {
  readonly value: Value;
  readonly meaning: string;
  readonly source: string;
  /** Where it is known to hold. */
  readonly range: string;
}

const TUNED_NETWORK = {
  source: "openEMS, on the tuned bend and divider of `thesis-8x2`",
  range: "A 50 Ω line on 0.03 λ0 of εr 3",
};
const AGAINST_TEMPLATES = {
  source: "The prediction against the full-wave results of the templates and of docs/radome.md, as assembled",
  range: "2.4 to 77 GHz, up to 8×8. docs/prediction.md tries it on other designs.",
};
const CHOSEN = { source: "Chosen", range: "Not measured" };

export const FITTED = {
  // The first three place copper that no key pins, so a change to them breaks every resolved design.
  bendShortcut: {
    value: 0.5,
    meaning: "How much shorter the electrical path through a bend is than the centre line, in line widths",
    ...TUNED_NETWORK,
  },
  dividerShortcut: {
    value: 1,
    meaning: "How much shorter the electrical path through a divider is than the centre line, in line widths",
    ...TUNED_NETWORK,
  },
  nodeSetback: {
    value: 0.38,
    meaning: "How far behind a T's axis its two arms share their voltage, in line widths",
    ...TUNED_NETWORK,
  },
  transformerShortening: {
    value: 0.45,
    meaning: "How much shorter than λg/4 a divider's transformer is, in line widths",
    ...TUNED_NETWORK,
  },
  junctionLength: { value: 0.125, meaning: "Length of a T's 25 Ω section, in line widths", ...TUNED_NETWORK },
  notchDepth: { value: 1.28, meaning: "Depth of a T's V notch, in line widths", ...TUNED_NETWORK },
  roundCutDepth: { value: 0.5, meaning: "Radius of a simple divider's round cut, in line widths", ...CHOSEN },
  armSpace: {
    value: [2.75, 2],
    meaning: "Space from an element to the line that turns toward it, usual and dense, in laminate thicknesses",
    ...CHOSEN,
  },
  riserSpace: { value: 3.5, meaning: "Space from a riser to the next column, in laminate thicknesses", ...CHOSEN },
  viaRow: { value: 1.2, meaning: "Width of pour that is left for a row of vias, in via pads", ...CHOSEN },
  stitchMargin: { value: 1.3, meaning: "Cut-off of the stitched pour, over the centre frequency", ...CHOSEN },
  tipShare: { value: 0.85, meaning: "Share of a connector's opening that a narrowed line takes", ...CHOSEN },
  windowMargin: {
    value: 0.333,
    meaning:
      "Distance from the patches to a box's window, in λ0, at which the surface wave that its edge scatters adds to the beam",
    source: "openEMS, on `thesis-t-2x2`, which has over 2 dB less gain at 0.5",
    range: "A patch laminate 0.06 to 0.1 λ0 thick, of εr 2.2",
  },
  padImpedance: {
    value: 55,
    meaning:
      "The impedance in ohms that a soldered connector's bare pad is given, which the pin and its solder bring down to 50",
    source: "openEMS, on the Cinch jack at 5.8 GHz",
    range: "A pin of 0.76 mm on a board of 1.6 mm",
  },
  beadLaunch: {
    value: { glassStep: 1.15, mouth: 10.2, rim: -0.58, wall: 2.8, lineEnd: -1.45, pinLoad: 0.21 },
    meaning:
      "The sizes of the lumped elements in the circuit of a bead's launch; `src/base/rf/bead-circuit.ts` shows where each acts",
    source: "22 launches in openEMS from 12 to 77 GHz, whose reflections it gives within 0.02 (RMS)",
    range:
      "Pins of 0.127 to 0.3 mm, gaps of 0.05 to 0.3 mm, and laminates of 0.127 to 0.762 mm and εr 2.2 to 6.15, up to 0.04 λ0 thick",
  },
  flatReach: { value: 1.75, meaning: "How far a screw holds two boards together, in screw pitches", ...CHOSEN },
  thickestCore: {
    value: { lines: 0.035, shared: 0.025, patches: 0.1 },
    meaning: "The thickest laminate that is chosen for lines, for lines and patches, and for patches, in λ0",
    ...CHOSEN,
  },
  proximityStart: {
    value: { patch: 0.96, overlap: 0.5 },
    meaning:
      "Where the solver starts a proximity-coupled element: the patch over the transmission-line model's, and the overlap over the patch's length",
    ...CHOSEN,
  },
  apertureStart: {
    value: { slot: 0.25, slotPerHeight: 2.3, patch: 0.81, patchPerHeight: 1.3, stub: 0.21 },
    meaning:
      "Where the solver starts an aperture-coupled element: the slot in wavelengths in the mean of the laminates, and the patch over the transmission-line model's, each with more for each λ0 of the patch's height; the stub in λg",
    source: "Elements that were matched in openEMS at 10, 24.125, 28 and 77 GHz",
    range: "A height of 0.05 to 0.1 λ0 on εr 2.2. Elsewhere the solver has farther to go.",
  },
  slotAspect: {
    value: 6,
    meaning: "A slot's length over its width",
    source: "The slot of Akgün (2006), 2.39 by 0.4 mm",
    range: "That of `apertureStart`",
  },
  slotCoupling: {
    value: 4,
    meaning: "The power of a slot's length with which its series resistance grows",
    source: "The field of a short slot grows as the square of its length",
    range: "Slots well under half a wavelength long",
  },
  thickProbe: {
    value: { thickest: 0.09, error: 8 },
    meaning:
      "The thickness in λ0 beyond which `model-range` warns of a probe-fed patch, and the prediction's largest error in frequency, which it then gives, in per cent",
    source: "The prediction against the measured patches of docs/measured.md",
    range: "Up to 0.15 λ0, on εr 2.33",
  },
  resonanceUncertainty: {
    value: { least: 0.4, perHeight: 20, thin: 0.03 },
    meaning:
      "The prediction's uncertainty in frequency, in per cent: the least, and more for each λ0 by which the patches lie higher than `thin`",
    ...AGAINST_TEMPLATES,
  },
  reflectionUncertainty: {
    value: { solved: 0.06, ofConnector: 0.08 },
    meaning:
      "Its uncertainty in the magnitude of S11, and that of a connector which it leaves out. They add as squares.",
    ...AGAINST_TEMPLATES,
  },
  gainUncertainty: {
    value: { least: 0.7, ofEdges: 0.25, ofFeedLoss: 0.15, ofRadome: 0.3, withoutEdges: 2.5 },
    meaning:
      "Its uncertainty in gain, in dB: the least, shares of what the edges change and of the feed's loss, and what a radome adds, or a pattern without edges",
    ...AGAINST_TEMPLATES,
  },
  resonanceError: {
    value: { direct: 4, aperture: 6, linked: 10 },
    meaning: "How far a patch may be from its closed-form resonance before `off-frequency` warns, in per cent",
    source: "The closed form against measured and solved patches",
    range: "The templates and published antennas of docs/validation.md",
  },
  cornerRecess: {
    value: 0.5,
    meaning:
      "How far the staircase of a truncated corner, or of a round patch, is set back in the full-wave mesh, in cells, since its teeth make the patch act larger than its area",
    source:
      "openEMS, by halving the cells at the corners of `probe-circular-2g4`. That template's axial ratio is therefore no independent test of it.",
    range: "That one patch, with ten cells along each cut",
  },
} as const satisfies Record<string, Fitted<unknown>>;
