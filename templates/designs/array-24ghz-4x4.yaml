# Ours.
format: 1
name: array-24ghz-4x4
description: A 4×4 aperture-coupled array for the 24 GHz ISM band, in its box

frequency: 24.125 GHz
bandwidth: 250 MHz
array: { columns: 4, rows: 4 }
feed_board: { material: RO3003, thickness: 0.254 }
patch_board: { material: RT/duroid 5880, thickness: 0.787 }
