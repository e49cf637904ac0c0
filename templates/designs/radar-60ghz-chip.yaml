# Ours. The pads are those of no real chip: four receivers and three transmitters in one row of balls.
# The receivers stand λ0/2 apart and the transmitters λ0.
format: 1
name: radar-60ghz-chip
description: A 60 GHz radar's four receive and three transmit columns, with fenced lines of one length to the chip's pads
frequency: 61.25 GHz
bandwidth: 500 MHz # the ISM band
array: { rows: 3, polarization: y, positions_x: [0, 2.45, 4.9, 7.35, 12.25, 17.15, 22.05] }
patch_board: { material: RO3003, thickness: 5 mil }
element: { feed: edge }
network:
  ports: column
  port_positions:
    [[-2.275, -13.1], [-1.625, -13.1], [-0.975, -13.1], [-0.325, -13.1], [0.975, -13.1], [1.625, -13.1], [2.275, -13.1]]
  port_trims: [0, 5.2, 6.7, 6.3, 5.2, 5.8, 1.3]
  mitre: 0.607
ground: { gap: 0.2, via_diameter: 0.15, via_pad: 0.35, via_pitch: 0.45 }
rules:
  { min_trace: 0.1, min_gap: 0.1, min_drill: 0.15, min_annular_ring: 0.1, min_via_pitch: 0.45, min_hole_spacing: 0.3 }
tuned: [network.port_trims, network.mitre]
