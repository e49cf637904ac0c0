import { FITTED } from "../../base/rf/fitted.ts";
import { LONGEST_STUB } from "./bonded.ts";
import { SOLVED_PHASE_ERROR, SOLVED_RESONANCE_SLACK } from "./feeding.ts";
import { NOTABLE_COST, SIZING_AIM } from "./match.ts";
import { AXIAL_RATIO_LIMIT } from "./polarization.ts";
import { BEAM_SLACK, DEAD_EFFICIENCY, LEAST_EFFICIENCY } from "./radiation.ts";

const OFF = FITTED.resonanceError.value;

/** Every rule, by its stable id. */
export const RULES: Readonly<Record<string, string>> = {
  "min-trace": "Copper narrower than `rules.min_trace`: lines, mitres, dividers, necks of a plane.",
  "min-gap": "Space narrower than `rules.min_gap`, between nets or within one.",
  sliver: "A tip of copper, or a notch, sharper than 30°.",
  "copper-to-edge": "Copper nearer the outline than `rules.min_copper_to_edge`, except where a connector meets it.",
  "keep-out": "Copper of any layer within `board.keep_out`.",
  "imported-outline":
    "A note on how the outline's DXF file was read: its unit, its place, and what was closed or left out.",
  "via-pitch": "Vias nearer than `rules.min_via_pitch` centre to centre, or `rules.min_hole_spacing` wall to wall.",
  "hole-spacing": "An unplated hole nearer another hole, or the outline, than `rules.min_hole_spacing`.",
  "min-drill": "A hole smaller than `rules.min_drill` or `rules.min_unplated_drill`.",
  "annular-ring": "Less copper round a via than `rules.min_annular_ring`.",
  "hole-to-copper": "Copper nearer an unplated hole than `rules.min_hole_to_copper`.",
  "inner-clearance":
    "On a bonded stack, a via nearer than `stackup.min_inner_clearance` to inner copper that it does not join.",
  "aspect-ratio": "On a bonded stack, a via that is deeper than `stackup.max_aspect_ratio` diameters.",
  "via-span": "On a bonded stack, a via between layers that `stackup.via_spans` does not list.",
  "via-stub": `A warning for a via that runs on for over ${LONGEST_STUB} wavelengths past the last layer that it joins.`,
  short: "Two nets touch, two lines or two slots overlap, or a line crosses an element that it does not feed.",
  open: "The signal net is in pieces.",
  island: "Copper that no via joins to the ground plane.",
  "missing-copper": "The painted copper lacks a patch, a slot, the line over a slot, or the line or ground at a port.",
  "ground-access":
    "A warning for a port at which no bare copper on the board's faces is joined to the ground plane, as when a bonded stack buries it.",
  "read-back": "The written Gerber or drill bytes differ from the model. It can be neither waived nor forced.",
  unsized:
    "A warning for a [stage of the sizing](sizing.md#the-stages) that failed or was skipped. It says why, and which keys are left unsolved.",
  match:
    "A warning when S11 is over -10 dB anywhere in the band, and an error when it is over `targets.s11`. It says what band is covered.",
  "given-size": `A warning when S11 is over ${SIZING_AIM} dB, and would be ${NOTABLE_COST} dB better without the element's sizes that you gave.`,
  efficiency: `A warning when under ${LEAST_EFFICIENCY} % of the accepted power is radiated, and an error when the gain is under \`targets.gain\`.`,
  beam: `A warning when a port's beam squints by over ${BEAM_SLACK.squint} of its width (of 180° for one patch), or a sidelobe stands ${BEAM_SLACK.sidelobe} dB over what the weights give, or a circular polarization has the opposite handedness or an axial ratio over ${AXIAL_RATIO_LIMIT} dB at the centre frequency. An error against \`targets.sidelobe\` and \`targets.axial_ratio\`.`,
  "axial-ratio": `A warning for a polarization that is circular at the centre frequency, but has an axial ratio over ${AXIAL_RATIO_LIMIT} dB elsewhere in the band.`,
  "small-ground":
    "A warning when the ground plane of a board without a box ends within λ0/8 of a patch; a note if a full-wave result has seen its edges.",
  "unused-key":
    "A warning for a key that you gave and that changes nothing in this design, or that belonged to a laminate, connector or fab that is no longer chosen.",
  "stale-tuning":
    "A warning for tuned or resolved sizes that were found for another frequency, laminate or array than the design has now. [`--resize`](changing.md#resizing) solves them again.",
  "simpler-antenna":
    "A note that one board may serve, below 12 GHz and when no feed is named; or that ports behind the elements would save their lines.",
  routing:
    "A pitch too small for the elements and the lines between them. It says which pitch would fit. It is an error if the drawn copper comes closer than `rules.min_gap`, and else a warning.",
  "phase-balance": `The elements' predicted phases spread over more than \`rules.max_phase_spread\`; in a corporate feed they are those into matched elements. It is an error if the drawn lengths of such a feed spread as far too, and else a warning, from ${SOLVED_PHASE_ERROR}° more. With \`--no-predict\` the lengths alone count.`,
  "fence-gap":
    "Openings in the via fence, wall to wall: a note over λg/20; a warning when the pitch leaves a quarter of a wavelength in the laminate, or any opening a half; an error when the pitch leaves a half.",
  "pour-resonance": "A warning when the pour's vias stand so far apart that a wave in the band travels under it.",
  "line-spacing":
    "A warning for a line nearer another line, or an element that it does not feed, than `rules.min_line_spacing`.",
  "line-impedance": "A warning for a line more than 10 % from 50 Ω.",
  registration:
    "A warning when dowel play and the fab's registration can offset a patch by more than `rules.max_misregistration`; a note when you must ream the dowel holes.",
  "grating-lobe": "A warning for a pitch over one wavelength at the band's top, or over λ0 / (1 + sin tilt).",
  "taper-plane":
    "A warning for a taper along the polarization of aperture-coupled patches, where surface waves lift the sidelobes.",
  "surface-wave": "A warning for a laminate thicker than λ0/10, and an error when it carries the TE1 wave.",
  "off-frequency": `A warning when the transformers are far from their length, or an unmatched antenna's element resonates over ${SOLVED_RESONANCE_SLACK} % away (${OFF.linked} % linked in series). With \`--no-predict\` a closed form judges, from ${OFF.direct} % (${OFF.aperture} % over a slot).`,
  "tolerance-shift":
    "How far the etch and permittivity tolerances move the resonance: a note, or a warning when the match or the axial ratio has no margin for that. With `--no-predict` a closed form gives the margin. [`yield`](batch.md#yield) solves all tolerances.",
  "model-range":
    "A warning when the line model is used outside its range, when a probe's laminate is thicker than the prediction has proved right for, or when the moment-method solver cannot take the design. The last is an error if there are `targets`.",
  "tuning-pads": "A warning for parts of the tuning network that are longer than λg/20.",
  "limited-size":
    "A size that the fab's limits or the room keep from what the circuit needs: a note, or a warning when it spoils the match or a divider's split.",
  "launch-short":
    "The line is wider at the edge than the insulator or bore that it touches. A warning when the insulator is not known, or the housing is your own.",
  "connector-band": "The band reaches above the connector's rating.",
  "connector-fit":
    "A warning for a panel launcher without a box, ports too close for connectors, or an edge launch made for another thickness.",
  unconfirmed:
    "A warning for the connector's placeholders from which a board or the box is made, and another for its figures that are only to be checked.",
  "rf-finish": "A warning for nickel on RF copper; a note if the fab sells nothing better.",
  "rf-mask":
    "A warning for solder mask on RF copper, unless an unbroken plane hides it from the lines and the patches.",
  "laminate-offer": "A warning when the fab is not known to offer the laminate, or the bonded stack with these plies.",
  "fab-offer":
    "A warning for a thickness, copper, finish, board size or hole that the fab does not sell, for a core other than the one that a finished board comes with, and for other files than it asks for.",
  "stock-part": "A warning for a dowel that is no standard part.",
  "wall-thickness": "Metal thinner than `fixture.min_wall`.",
  "hole-break": "A hole breaks into another, the pocket, the window or the outside.",
  "cutter-radius": "A corner that the cutter cannot make, or that does not fit the ledge.",
  "cutter-reach": "A pocket deeper than 6 cutter diameters; a warning over 4.",
  "hole-depth": "A hole deeper than 10 diameters; a warning over 6.",
  "thread-engagement": "No stock screw engages one diameter of thread without running past it.",
  "board-seating": "A board, at its outline's tolerance, does not fit the pocket.",
  "screw-head": "A screw's head nearer the feed network than `ground.gap`.",
  flatness: `A warning for a patch farther than ${FITTED.flatReach.value} \`fixture.screw_pitch\` from any screw.`,
  "window-clearance": "The window's edge nearer the patches than their laminate is thick; a warning under λ0/4.",
  "pin-contact":
    "The pin lies on the line for less than its diameter, or runs past it; a warning when it is wider than the line.",
  "pin-clearance": "Under 0.05 mm of air between the pin and its bore or the pour.",
  "ground-contact":
    "The bead has no shoulder, or the return path from bore to ledge is over λ0/8. A warning when a board connector's leg finds no ground, or adhesive alone holds the tongue on its ledge.",
  "launch-match": "A warning when a circuit model of a bead's launch reflects more than −20 dB in the band.",
  "cavity-resonance":
    "A warning for a cavity under the cover that has resonances in the band, and too little absorber to bring their Q under 100.",
  "absorber-clearance": "A warning for absorber nearer the lines than 5 laminate thicknesses.",
  collision: "Screws, dowels, pin, walls, absorber or cover overlap, or a tray touches a line.",
  interference: "A warning for any two solids of the assembly that overlap, the boards and the connector included.",
  "stale-waiver": "A warning for a waiver that matches nothing.",
};

const ALWAYS = "Yes";

/**
 * The rules whose warnings stand in the way of an order, and when: the fab would refuse it, or the antenna would not do what
 * the design asks. A rule that is listed with a condition marks the warnings that do not meet it.
 */
export const BLOCKING: Readonly<Record<string, string>> = {
  match: ALWAYS,
  beam: ALWAYS,
  "axial-ratio": ALWAYS,
  "small-ground": ALWAYS,
  "ground-access": ALWAYS,
  "launch-short": ALWAYS,
  "fab-offer": ALWAYS,
  "laminate-offer": "If the profile lists what its fab sells",
  efficiency: `Under ${DEAD_EFFICIENCY} %`,
  "grating-lobe": "Within 60° of broadside",
  "model-range": "If it is about the prediction",
  unconfirmed: "For a placeholder",
};
