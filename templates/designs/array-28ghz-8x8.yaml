# Ours.
format: 1
name: array-28ghz-8x8
description: An 8×8 aperture-coupled array at 28 GHz, in its box

frequency: 28 GHz
bandwidth: 400 MHz
array: { columns: 8, rows: 8 }
feed_board: { material: RO3003, thickness: 0.254 }
patch_board: { material: RT/duroid 5880, thickness: 0.787 }
