# After E. Akgün, "Millimeter Wave Microstrip Launchers and Antenna Arrays", MSc thesis, METU, 2006.
# Values are the thesis's unless marked "inferred" (read between its lines) or "ours" (its drawings are lost).
# Lengths are in mm unless a unit is written. A key that is left out, or is auto, is computed.
format: 1
name: thesis-8x2
description: The 8×2 aperture-coupled array at 36.85 GHz of Akgün's thesis, in its box

frequency: 36.85 GHz
bandwidth: 300 MHz

array:
  columns: 8
  rows: 2
  pitch_x: 7
  pitch_y: 6
  polarization: x # inferred from the published beamwidths

feed_board: { material: RO3003, thickness: 0.254, copper: 0.035, loss_tangent: 0.0013 }
patch_board: { material: RT/duroid 5880, thickness: 0.787, copper: 0.017 }

element:
  feed: aperture
  patch_length: 2.1 # along the polarization
  patch_width: 3.2
  slot_length: 2.39
  slot_width: 0.4
  stub_length: 3.12 # inferred to count from the slot's centre

network:
  topology: corporate
  divider: t
  line_model: hammerstad-kobayashi
  line_width: 0.59 # 50 Ω
  transformer_width: 0.99 # 35.36 Ω
  junction_width: 1.44 # 25 Ω
  # Ours, tuned full-wave for this array. After a change of size or pitch, run patchfab tune.
  arm_offset: 1.11
  mitre: 0.598
  transformer_length: 0.999
  notch_depth: 0.758
  junction_length: 0.075
  last_transformer_length: 0.413
  last_notch_depth: 0.15

tuned:
  [
    network.mitre,
    network.transformer_length,
    network.notch_depth,
    network.junction_length,
    network.last_transformer_length,
    network.last_notch_depth,
  ]

ground:
  coplanar: true
  gap: 0.59
  via_diameter: 0.5
  via_pitch: 1.0 # inferred: the published 0.5 is from wall to wall

launcher:
  connector: suhner-23-sk-50-0-52 # its bead seat and flange are placeholders until you set them
  compensation_gap: 0.2
  air_gap_radius: 0.4

fixture: { enabled: true, screw: M2 } # ours, like every dimension of the box

rules: { profile: thesis }

waive: []

# What the sizes above were found for. When the design moves from it, stale-tuning says so.
sized_for:
  frequency: 36.85
  feed_board.permittivity: 3
  feed_board.thickness: 0.254
  patch_board.permittivity: 2.2
  patch_board.thickness: 0.787
  element.air_gap: 0
  element.feed: aperture
  element.patch_width: 3.2
  network.line_width: 0.59
  network.divider: t
  network.topology: corporate
  array.columns: 8
  array.rows: 2
  array.pitch_x: 7
  array.pitch_y: 6
  array.polarization: x
  array.taper_x: uniform
  array.taper_y: uniform
