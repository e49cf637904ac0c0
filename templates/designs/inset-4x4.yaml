# Ours.
format: 1
name: inset-4x4
description: A one-board 4×4 array of inset-fed patches at 10 GHz
frequency: 10 GHz
bandwidth: 50 MHz
array: { columns: 4, rows: 4 }
patch_board: { material: RO4350B, thickness: 0.508, copper: 0.035 }
element: { feed: inset }
