# Ours. The taper runs across the polarization, where the boards' edges disturb it least.
format: 1
name: array-8x2-tapered
description: An 8×2 aperture-coupled array at 28 GHz with a -20 dB Chebyshev taper, in its box

frequency: 28 GHz
bandwidth: 400 MHz
array: { columns: 8, rows: 2, polarization: y, taper_x: chebyshev, sidelobe_x: -20 dB }
feed_board: { material: RO3003, thickness: 0.254 }
patch_board: { material: RT/duroid 5880, thickness: 0.787 }
