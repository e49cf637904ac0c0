/** Every rule, by its stable id. */
export const RULES: Readonly<Record<string, string>> = {
  "min-trace": "Copper narrower than `rules.min_trace`: lines, mitres, dividers, necks of a plane.",
  "min-gap": "Space narrower than `rules.min_gap`, between nets or within one.",
  sliver: "A tip of copper, or a notch, sharper than 30°.",
  "copper-to-edge": "Copper nearer the outline than `rules.min_copper_to_edge`, except where a connector meets it.",
  "via-pitch": "Vias nearer than `rules.min_via_pitch` centre to centre, or `rules.min_hole_spacing` wall to wall.",
  "hole-spacing": "An unplated hole nearer another hole, or the outline, than `rules.min_hole_spacing`.",
  "min-drill": "A hole smaller than `rules.min_drill` or `rules.min_unplated_drill`.",
  "annular-ring": "Less copper round a via than `rules.min_annular_ring`.",
  "hole-to-copper": "Copper nearer an unplated hole than `rules.min_hole_to_copper`.",
  short: "Two nets touch, two lines or two slots overlap, or a line crosses a slot that it does not feed.",
  open: "The signal net is in pieces.",
  island: "Copper that no via joins to the ground plane.",
  "read-back": "The written Gerber or drill bytes differ from the model. It can be neither waived nor forced.",
  routing: "A pitch too small for the elements and the lines between them. It says which pitch would fit.",
  "phase-balance":
    "The elements' phases, from electrical length and the direction of drive, spread over more than `rules.max_phase_spread`.",
  "fence-gap":
    "Openings in the via fence, wall to wall: a note over λg/20; a warning when the pitch leaves a quarter of a wavelength in the laminate, or any opening a half; an error when the pitch leaves a half.",
  "line-spacing": "A warning for a line nearer another line, or a foreign slot, than `rules.min_line_spacing`.",
  "line-impedance": "A warning for a line more than 10 % from 50 Ω.",
  registration:
    "A warning when dowel play and the fab's registration can offset a patch by more than `rules.max_misregistration`.",
  "grating-lobe": "A warning for a pitch over one wavelength at the band's top.",
  "taper-plane":
    "A warning for a taper along the polarization of aperture-coupled patches, where surface waves lift the sidelobes.",
  "surface-wave": "A warning for a laminate thicker than λ0/10, and an error when it carries the TE1 wave.",
  "off-frequency":
    "A warning when the patch suits a frequency over 10 % away, or the transformers are far from their length.",
  "tolerance-shift":
    "The frequency shift at the etch and permittivity tolerances: a note, or a warning when the patch's band does not cover it.",
  "model-range": "A warning when the line model, or the table behind an automatic element, is used outside its range.",
  "connector-band": "The band reaches above the connector's rating.",
  "connector-fit":
    "A warning for a panel launcher without a box, ports too close for connectors, or an edge launch made for a thicker board.",
  unconfirmed: "A warning while any connector dimension is a placeholder.",
  "rf-finish": "A warning for nickel on RF copper.",
  "rf-mask": "A warning for solder mask on RF copper.",
  "laminate-offer": "A warning when the fab is not known to offer the laminate.",
  "wall-thickness": "Metal thinner than `fixture.min_wall`.",
  "hole-break": "A hole breaks into another, the pocket, the window or the outside.",
  "cutter-radius": "A corner that the cutter cannot make, or that does not fit the ledge.",
  "cutter-reach": "A pocket deeper than 6 cutter diameters; a warning over 4.",
  "hole-depth": "A hole deeper than 10 diameters; a warning over 6.",
  "thread-engagement": "No stock screw engages one diameter of thread without running past it.",
  "board-seating": "A board, at its outline's tolerance, does not fit the pocket.",
  "screw-head": "A screw's head nearer the feed network than `ground.gap`.",
  flatness: "A warning for a patch farther than 1.75 `fixture.screw_pitch` from any screw.",
  "window-clearance": "The window's edge nearer the patches than their laminate is thick; a warning under λ0/4.",
  "pin-contact":
    "The pin lies on the line for less than its diameter, or runs past it; a warning when it is wider than the line.",
  "pin-clearance": "Under 0.05 mm of air between the pin and its bore or the pour.",
  "ground-contact": "The bead has no shoulder, or the return path from bore to ledge is over λ0/8.",
  collision: "Screws, dowels, pin, walls or cover overlap.",
  "stale-waiver": "A warning for a waiver that matches nothing.",
};
