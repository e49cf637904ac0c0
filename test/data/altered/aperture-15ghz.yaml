# Every value is pinned, in mm and GHz. This file alone rebuilds the same fabrication files.
format: 1
name: aperture-15ghz
description: 1×1 patch array at 15 GHz
frequency: 15
bandwidth: 0.15
array:
  columns: 1
  rows: 1
  pitch_x: 15.99
  pitch_y: 15.99
  polarization: x
  rotation: none
  taper_x: uniform
  taper_y: uniform
  sidelobe_x: -20
  sidelobe_y: -20
  weights_x: []
  weights_y: []
  positions_x: []
  dummy_columns: 0
  tilt_x: 0
  tilt_y: 0
stackup:
  name: none
  source: "No bonded stack: each board is one laminate."
  unconfirmed: []
  sold_by: []
  services: []
  plies: []
  via_spans: []
  max_aspect_ratio: 8
  min_inner_clearance: 0.25
  patch_layer: 0
  ground_layer: 0
feed_board:
  material: RO3003
  thickness: 0.508
  copper: 0.035
  permittivity: 3
  nominal_permittivity: 3
  permittivity_tolerance: 0.04
  loss_tangent: 0.001
  roughness: 0.002
  assumed:
    - roughness
  stock:
    - 0.127
    - 0.254
    - 0.508
    - 0.762
    - 1.524
  stock_copper: 0
  special_cores: []
  source: A transcription of the Rogers data sheet (design value, 8 to 40 GHz; loss at 10 GHz). Rogers' product page gives 3.16, which shortens the guided wavelength by 2.4 %.
  mask: none
  mask_thickness: 0.015
  mask_permittivity: 3.8
  mask_loss_tangent: 0.033
  finish: immersion-silver
patch_board:
  material: RT/duroid 5880
  thickness: 0.787
  copper: 0.017
  permittivity: 2.2
  nominal_permittivity: 2.2
  permittivity_tolerance: 0.02
  loss_tangent: 0.0009
  roughness: 0.002
  assumed:
    - roughness
  stock:
    - 0.127
    - 0.254
    - 0.381
    - 0.508
    - 0.787
    - 1.575
    - 3.175
  stock_copper: 0
  special_cores: []
  source: Rogers property tables (process value and loss at 10 GHz); thicknesses from resellers.
  mask: none
  mask_thickness: 0.015
  mask_permittivity: 3.8
  mask_loss_tangent: 0.033
  finish: immersion-silver
element:
  feed: aperture
  shape: rectangle
  patch_length: 5.447
  patch_width: 7.9
  patch_lengths: []
  corner_cut: 0
  air_gap: 0
  slot_length: 3.928
  slot_width: 0.655
  stub_length: 3.335
  through_slot_length: 1.964
  through_slot_width: 0.655
  slot_lengths: []
  inset_depth: 0
  inset_gap: 0.625
  match_width: 0.344
  match_length: 0
  link_width: 0.304
  patch_widths: []
  link_lengths: []
  feed_offset: 0
network:
  topology: corporate
  ports: one
  port_spacing: 0
  divider: t
  routing: h-tree
  line_model: kirschning-jansen
  impedance: 50
  line_width: 1.25
  lead_width: 0
  lead_transformer_width: 1.25
  lead_transformer_length: 3.19
  transformer_width: 2.101
  transformer_length: 2.552
  taper_length: 0.425
  junction_width: 3.343
  junction_length: 0.156
  notch_depth: 1.6
  last_transformer_length: 2.552
  last_notch_depth: 1.6
  mitre: 0.543
  level_trims_x: []
  level_trims_y: []
  phase_trims_x: []
  phase_trims_y: []
  arm_offset: 2.35
  hook_depth: 0
  riser_offset: 5.738
  bus_offset: 6.2
  level_spacing: 6.9
  input_offset: 0
coupon:
  kind: none
  length: 19
  width: 17
  outputs: 2
  port_spacing: 14
  notch_offset: 0
  notch_length: 0
  notch_depth: 0
ground:
  coplanar: true
  vias: true
  at_ports: false
  gap: 1.25
  stub_clearance: 1.875
  slot_clearance: 1.25
  via_diameter: 0.6
  via_pad: 0.9
  via_pitch: 1.2
  stitch_pitch: 3.35
board:
  width: 0
  height: 0
  holes: ring
  feed_edge: bottom
  tongue: false
launcher:
  connector: southwest-1092-03a
  description: Southwest Microwave 1092-03A, 2.92 mm end-launch jack with the standard block
  max_frequency: 40
  source: Transcriptions of the Southwest Microwave catalogue of 2024 and, for the holes, one of drawing 91Y60926 rev A. The vendor's own drawing was not seen; check the order code for your board's thickness.
  unconfirmed:
    - pin_diameter
    - insulator_diameter
    - screw
    - body_width
    - reach
    - screw_spacing
    - hole_diameter
    - hole_setback
  evidence:
    - keys:
        - pin_diameter
        - insulator_diameter
      trust: one source
      source: The 2024 catalogue, as transcribed in c8501024/hertzon-connectors on GitHub.
    - keys:
        - screw
      trust: two sources
      source: Two transcriptions of the 2024 catalogue.
    - keys:
        - body_width
        - reach
        - screw_spacing
        - hole_diameter
        - hole_setback
      trust: one source
      source: The footprint of the 1092-03A-6 in Studio-Fug/28ghz-2way-power-divider on GitHub, which cites drawing 91Y60926 rev A.
  pin_diameter: 0.254
  tip_gap: 0
  style: end-launch
  screw: 1-72
  screw_spacing: 9.53
  insulator_diameter: 1.613
  body_width: 12.7
  reach: 4.24
  tip_width: 0
  tip_length: 4.24
  hole_diameter: 2.06
  hole_setback: 2.79
fixture:
  enabled: false
  material: Aluminium 6061-T6
  finish: Conductive chromate conversion; do not anodize
  screw: M2
  screw_pitch: 20
  screw_margin: 3
  feed_clearance: 3.4
  mount_screw: M3
  dowel_diameter: 2
  dowel_hole: 2.01
  ream_dowel_holes: false
  min_screw_span: 10
  board_clearance: 0.5
  board_corner_radius: 1.25
  corner_radius: 1.875
  cutter_diameter: 3
  wall: 6
  floor: 3
  window_margin: 10
  window_land: 0.8
  window_flare: 45
  cavity_height: 7.5
  absorber_thickness: 3.2
  tongue_screws: true
  cover_thickness: 2
  ledge_width: 17
  ledge_length: 7.5
  thread_depth: 4
  min_wall: 0.8
radome: {}
rules:
  profile: thesis
  source: "The via limits are those of the fab in Akgün (2006), section 4.3.2.3. The rest is ours: what to ask of an RF board house."
  date: "2006"
  unconfirmed:
    - min_trace
    - min_gap
    - min_drill
    - min_unplated_drill
    - min_annular_ring
    - min_copper_to_edge
    - min_hole_to_copper
    - etch_tolerance
    - outline_tolerance
    - registration
  laminates:
    - RO3003
    - RT/duroid 5880
  offers: []
  ordering: Point the fab to fab-notes.txt.
  plated_holes: true
  min_trace: 0.15
  min_gap: 0.15
  min_hole_spacing: 0.3
  min_via_pitch: 0.8
  min_drill: 0.3
  max_via: 0
  min_unplated_drill: 0.5
  min_annular_ring: 0.15
  min_copper_to_edge: 0.3
  min_hole_to_copper: 0.3
  drill_step: 0
  via_tolerance: 0.08
  hole_tolerance: 0.05
  dowel_tolerance: 0.01
  etch_tolerance: 0.02
  outline_tolerance: 0.1
  registration: 0.04
  thickness_tolerance: 0.1
  gap_tolerance: 0.02
  etch_compensation: 0
  file_names:
    top_copper: "{name}-F_Cu.gbr"
    bottom_copper: "{name}-B_Cu.gbr"
    top_mask: "{name}-F_Mask.gbr"
    bottom_mask: "{name}-B_Mask.gbr"
    profile: "{name}-Edge_Cuts.gbr"
    plated: "{name}-PTH.drl"
    unplated: "{name}-NPTH.drl"
  inner_file_name: "{name}-In{inner}_Cu.gbr"
  paste_file_names:
    top: "{name}-F_Paste.gbr"
    bottom: "{name}-B_Paste.gbr"
  open_mask_files: true
  empty_copper_files: false
  drill_format: metric
  max_phase_spread: 2
  max_misregistration: 0.25
  min_line_spacing: 1.016
targets: {}
waive: []
tuned: []
sized_for:
  feed_board.thickness: 0.508
  patch_board.thickness: 0.787
  frequency: 15
  patch_board.permittivity: 2.2
  element.air_gap: 0
  element.feed: aperture
  element.shape: rectangle
  stackup.name: none
  stackup.patch_layer: 0
  stackup.ground_layer: 0
  array.polarization: x
  feed_board.permittivity: 3
  element.patch_width: 7.9
  array.columns: 1
  array.rows: 1
  array.pitch_x: 15.99
  array.pitch_y: 15.99
  array.taper_x: uniform
  array.taper_y: uniform
  array.tilt_x: 0
  array.tilt_y: 0
  network.ports: one
  network.topology: corporate
  network.impedance: 50
  network.line_width: 1.25
  network.divider: t
stale: []
