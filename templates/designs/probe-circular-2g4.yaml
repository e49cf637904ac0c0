# The frequency, laminate and board of a published CubeSat patch (GabrielIrazabal/sband-patch-antenna). The sizes are ours.
format: 1
name: probe-circular-2g4
description: A right-hand circular patch at 2.425 GHz on a vertical SMA
frequency: 2.425 GHz
bandwidth: 10 MHz
array: { polarization: rhcp }
patch_board: { material: RO4350B, thickness: 1.524 }
element: { feed: probe }
board: { width: 60, height: 60 }
