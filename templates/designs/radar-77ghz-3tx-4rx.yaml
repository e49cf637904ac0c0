# Ours. The receivers stand λ0/2 apart and the transmitters 2 λ0, which makes a virtual row of twelve.
format: 1
name: radar-77ghz-3tx-4rx
description: A 77 GHz radar's four receive and three transmit columns, each with a line for the chip
frequency: 77 GHz
bandwidth: 750 MHz # four patches on 5 mil hold -15 dB over about 1 GHz
array: { rows: 4, polarization: y, positions_x: [0, 1.95, 3.9, 5.85, 11.7, 19.5, 27.3] }
patch_board: { material: RO3003, thickness: 5 mil }
element: { feed: edge }
network: { ports: column }
launcher: { connector: none, coplanar: true }
rules: { min_trace: 0.1, min_gap: 0.1 }
