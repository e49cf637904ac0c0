# Ours.
format: 1
name: array-5g8-2x2
description: A one-board 2×2 array at 5.8 GHz with an SMA, for JLCPCB
frequency: 5.8 GHz
bandwidth: 50 MHz
array: { columns: 2, rows: 2 }
patch_board: { material: RO4350B, thickness: 1.524 }
element: { feed: inset }
rules: { profile: jlcpcb }
