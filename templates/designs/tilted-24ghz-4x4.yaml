# Ours.
format: 1
name: tilted-24ghz-4x4
description: Four series-fed columns at 24.125 GHz, with the beam tilted by 15°
frequency: 24.125 GHz
bandwidth: 250 MHz
array: { columns: 4, rows: 4, polarization: y, tilt_x: 15 }
patch_board: { material: RO4350B, thickness: 0.254, copper: 0.035 }
element: { feed: edge }
network: { topology: series }
