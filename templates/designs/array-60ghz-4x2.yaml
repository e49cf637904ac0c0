# Ours. At this frequency, agree the registration with the fab.
format: 1
name: array-60ghz-4x2
description: A 4×2 aperture-coupled array at 60 GHz, in its box

frequency: 60 GHz
bandwidth: 1 GHz
array: { columns: 4, rows: 2 }
feed_board: { material: RO3003, thickness: 0.127 }
patch_board: { material: RT/duroid 5880, thickness: 0.381 }
