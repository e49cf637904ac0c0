# Ours.
format: 1
name: radar-24ghz-4x6
description: Four series-fed columns of six tapered patches at 24.125 GHz
frequency: 24.125 GHz
bandwidth: 250 MHz
array: { columns: 4, rows: 6, pitch_x: 0.6 lambda, polarization: y, taper_y: chebyshev, sidelobe_y: -20 dB }
patch_board: { material: RO4350B, thickness: 0.254, copper: 0.035 }
element: { feed: edge }
network: { topology: parallel-series }
