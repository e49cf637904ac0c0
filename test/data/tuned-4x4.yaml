# A design as `tune` leaves it.
format: 1
name: array-24ghz-4x4
description: A 4×4 aperture-coupled array for the 24 GHz ISM band, in its box

frequency: 24.125 GHz
bandwidth: 250 MHz
array: { columns: 4, rows: 4, pitch_x: 9.94, pitch_y: 9.94 }
feed_board: { material: RO3003, thickness: 0.254 }
patch_board: { material: RT/duroid 5880, thickness: 0.787 }

# After a change above, run patchfab tune to find these again.
element: { patch_length: 3.183, slot_length: 3.052, stub_length: 1.691 }
network:
  mitre: 0.596
  transformer_length: 1.685
  notch_depth: 0.792
  junction_length: 0.076
  last_transformer_length: 1.371
  last_notch_depth: 0.303

tuned:
  [
    element.patch_length,
    element.slot_length,
    element.stub_length,
    network.mitre,
    network.transformer_length,
    network.notch_depth,
    network.junction_length,
    network.last_transformer_length,
    network.last_notch_depth,
  ]

# What the sizes above were found for. When the design moves from it, stale-tuning says so.
sized_for:
  frequency: 24.125
  feed_board.permittivity: 3
  feed_board.thickness: 0.254
  patch_board.permittivity: 2.2
  patch_board.thickness: 0.787
  element.air_gap: 0
  element.feed: aperture
  element.patch_width: 4.912
  network.line_width: 0.607
  network.divider: t
  network.topology: corporate
  array.columns: 4
  array.rows: 4
  array.pitch_x: 9.94
  array.pitch_y: 9.94
  array.polarization: x
  array.taper_x: uniform
  array.taper_y: uniform
