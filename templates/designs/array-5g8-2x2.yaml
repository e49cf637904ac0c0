# Ours. On a board that is thick enough for the SMA, 50 Ω lines would crowd the patches.
format: 1
name: array-5g8-2x2
description: A one-board 2×2 array at 5.8 GHz with an SMA, for JLCPCB
frequency: 5.8 GHz
bandwidth: 50 MHz
array: { columns: 2, rows: 2 }
patch_board: { material: RO4350B, thickness: 1.524 }
element: { feed: inset }
network: { impedance: 100 }
rules: { profile: jlcpcb }
