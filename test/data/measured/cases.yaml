# Boards that others made and measured; docs/measured.md gives the sources. `resonance` is in GHz, and is the dip of S11
# unless it is `of` the input resistance's peak. `beamwidths` are in degrees, in xz and yz.
germain:
  resonance: 0.9098
  design:
    frequency: 0.915
    array: { polarization: y }
    patch_board: { material: FR-4, thickness: 1.53, permittivity: 4.6, loss_tangent: 0.011, copper: 0.035 }
    element: { feed: inset, patch_length: 75.311, patch_width: 97.993, inset_depth: 25.451, inset_gap: 1.397 }
    network: { line_width: 2.743 }
    launcher: { connector: none }
    board: { width: 123.44, height: 136.18, holes: none }
yeo-lee:
  resonance: 2.528
  design:
    frequency: 2.5
    array: { polarization: y }
    patch_board: { material: RF-35, thickness: 0.76, permittivity: 3.5, loss_tangent: 0.0018, copper: 0.035 }
    element: { feed: inset, patch_length: 31.9, patch_width: 40, inset_depth: 9, inset_gap: 2.8 }
    network: { line_width: 1.66 }
    launcher: { connector: none }
    board: { width: 80, height: 80, holes: none }
dietz:
  resonance: 2.482
  beamwidths: [82, 105]
  design:
    frequency: 2.45
    array: { polarization: y }
    patch_board: { material: FR-4, thickness: 1.6, permittivity: 4.5, copper: 0.035 }
    element: { feed: inset, patch_length: 28.55, patch_width: 37.35, inset_depth: 7.94, inset_gap: 1.4 }
    network: { line_width: 3.05 }
    launcher: { connector: none }
    board: { width: 70, height: 60, holes: none }
ecen452:
  resonance: 3.03
  design:
    frequency: 3
    array: { polarization: y }
    patch_board: { material: FR-4, thickness: 1.5748, permittivity: 4.1, loss_tangent: 0.01, copper: 0.035 }
    element: { feed: edge, patch_length: 24.3, patch_width: 31.3, match_length: 0 }
    network: { line_width: 3.11 }
    launcher: { connector: none }
    # This makes the line 45 mm long.
    fixture: { window_margin: 42 }
# Each `frequency` only centres the sweep. The pin passes a plain opening in the ground plane, and has no pad.
chang-57x38:
  of: resistance
  resonance: 2.31
  design:
    launcher: &sma { connector: amphenol-132134, pin_hole: 1.28, pad_width: 1.29 }
    board: &ground { width: 100, height: 100, holes: none }
    frequency: 2.31
    patch_board: { material: RT/duroid 5870, thickness: 3.175, permittivity: 2.33 }
    element: { feed: probe, patch_length: 38, patch_width: 57, probe_offset: 17.5 }
chang-29.5x19.5:
  of: resistance
  resonance: 4.24
  design:
    launcher: *sma
    board: *ground
    frequency: 4.24
    patch_board: { material: RT/duroid 5870, thickness: 3.175, permittivity: 2.33 }
    element: { feed: probe, patch_length: 19.5, patch_width: 29.5, probe_offset: 8.25 }
chang-17x11:
  of: resistance
  resonance: 6.8
  design:
    launcher: *sma
    board: *ground
    frequency: 6.8
    patch_board: { material: RT/duroid 5870, thickness: 3.175, permittivity: 2.33 }
    element: { feed: probe, patch_length: 11, patch_width: 17, probe_offset: 4 }
chang-14x9:
  of: resistance
  resonance: 7.7
  design:
    launcher: *sma
    board: *ground
    frequency: 7.9
    patch_board: { material: RT/duroid 5870, thickness: 3.175, permittivity: 2.33 }
    element: { feed: probe, patch_length: 9, patch_width: 14, probe_offset: 3 }
chang-10.5x7:
  of: resistance
  resonance: 9.14
  design:
    launcher: *sma
    board: *ground
    frequency: 9.6
    patch_board: { material: RT/duroid 5870, thickness: 3.175, permittivity: 2.33 }
    element: { feed: probe, patch_length: 7, patch_width: 10.5, probe_offset: 2 }
chang-9x6:
  of: resistance
  resonance: 10.25
  design:
    launcher: *sma
    board: *ground
    frequency: 10.45
    patch_board: { material: RT/duroid 5870, thickness: 3.175, permittivity: 2.33 }
    element: { feed: probe, patch_length: 6, patch_width: 9, probe_offset: 1.5 }
chang-17x11-thick:
  of: resistance
  resonance: 4.73
  design:
    launcher: *sma
    board: *ground
    frequency: 4.7
    patch_board: { material: RT/duroid 5870, thickness: 9.525, permittivity: 2.33 }
    element: { feed: probe, patch_length: 11, patch_width: 17, probe_offset: 4 }
thesis-8x2:
  resonance: 36.65
  beamwidths: [7.3, 33]
  design: { extends: thesis-8x2 }
